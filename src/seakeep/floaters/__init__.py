"""Floaters: closed-form FPSO and semi-submersible; hull meshes and the panel method."""
