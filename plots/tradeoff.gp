# Query cost against build cost: query work, query time and update + query time, one profile per row.
columns = 3
point_size = 0.9

# The curve falls to the right, so every label but the last has room below and to the left.
is_last(i) = (sum [j = 1:note_count] (note_panel[j] == note_panel[i] && note_x[j] > note_x[i])) == 0
before_panel = 'do for [i = 1:note_count] { if (note_panel[i] == p && !is_last(i)) { set label i right offset -1, -0.8 } }'
