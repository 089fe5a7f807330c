"""Sweeps over designs."""
