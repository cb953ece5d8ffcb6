"""Reading and writing what users bring. The readers here are lenient; the kernel's own stays strict."""
