"""Hull shapes, their meshes and their hydrostatics."""
