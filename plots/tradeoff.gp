# Query cost against build cost: work on the left, time on the right, one profile per row.
columns = 2
point_size = 0.9
