"""S-N curves and the methods that turn stress into fatigue damage."""
