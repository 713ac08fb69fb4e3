"""One page a file. Each is a function from a request's parameters to a `Page`."""
