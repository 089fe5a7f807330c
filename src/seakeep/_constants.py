"""Physical constants and defaults, in SI units."""

GRAVITY = 9.81
WATER_DENSITY = 1025.0
HOUR = 3600.0
YEAR = 365.25 * 24 * HOUR
