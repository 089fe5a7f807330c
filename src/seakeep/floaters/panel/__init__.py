"""The panel method: linear radiation and diffraction at zero speed in deep water."""
