"""Problems, plans, checking and solvers. Importing this package loads neither numba nor CBC."""
