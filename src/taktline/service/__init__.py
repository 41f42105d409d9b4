"""The API, the planner's page and the command line."""

import os

# Before numpy or CBC is loaded: each starts a thread a core for linear algebra, which a job's `threads` does not count.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
