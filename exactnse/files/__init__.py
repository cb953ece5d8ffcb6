"""Reading and writing what users bring. The readers here are lenient; the kernel's own stays strict.

Files become the model's frames and labelled rows, so that names are matched there, as they are for Python's objects.
"""
