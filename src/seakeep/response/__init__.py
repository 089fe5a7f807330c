"""Transfer functions and what follows from them: moments, statistics, extremes and operability."""
