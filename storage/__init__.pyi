from .read.queries import query, read_view

__version__: str

__all__ = ["query", "read_view"]
