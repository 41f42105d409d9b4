"""The linear relaxation of bin packing (Gilmore and Gomory, 1961), whose dual prices make a scale for the tasks."""
