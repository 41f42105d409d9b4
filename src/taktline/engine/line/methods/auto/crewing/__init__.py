"""Branch and price for lines whose workers differ task by task: it gives tasks to workers, and their order follows."""
