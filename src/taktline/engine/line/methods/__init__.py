"""The values of `options.method`, a package each with `search` and `KERNELS`. Importing this one loads none."""
