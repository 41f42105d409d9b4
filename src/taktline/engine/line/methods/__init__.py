"""The values of `options.method`, a package each with `search` and `warm_up`. Importing this one loads none."""
