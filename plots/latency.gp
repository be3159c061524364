# The distribution of single operations, one panel per workload.
point_size = 0.55
left_margin = 0.55
