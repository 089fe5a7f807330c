"""Reading and writing files: one module per format, over one source and one table reader."""
