# The shared style. A figure is drawn as
#
#   gnuplot -e "target='NAME.png'" NAME.dat style.gp NAME.gp panels.gp
#
# where NAME.dat comes from `wedbench report`, and holds the points, the texts and the sizes.

point_size = 0.7
note_size = 7.5

set encoding utf8
set tics nomirror out scale 0.5
set errorbars 0.5
set dashtype 3 (2, 3)
set dashtype 6 (14, 5)
unset key
set clip two
# Version 6 would otherwise draw a white disc behind each point that has a bar.
set pointintervalbox 0
