"""The sea: spectra, spreading, sea states and long-term climates."""
