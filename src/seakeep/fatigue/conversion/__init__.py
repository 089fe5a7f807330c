"""The remaining life of a converted tanker: rule formulas, routes and severity factors."""
