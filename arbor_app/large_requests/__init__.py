"""Keeps the web processes small: a request that may need much memory gets a short-lived process."""
