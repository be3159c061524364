# Draws every panel of a figure. Users' text is only ever read from arrays, never put into a command.

CURVE = 0; DOTS = 1; GUIDE = 2; AREA = 3; LEVEL = 4; FRONT = 5; BAR = 6; RANGE = 7

panel_width = left_margin + plot_width + 0.2
panel_height = title_height + plot_height + axis_height
legend_rows = (entry_count + legend_columns - 1) / legend_columns
legend_top = legend_rows * legend_step + footer_height + 0.08
width = columns * panel_width
height = (panel_count + columns - 1) / columns * panel_height + legend_top + 0.04
format = target[strlen(target) - 2:]
if (format eq 'png') {
    set terminal pngcairo noenhanced size width * 170, height * 170 font 'sans,8' fontscale 1.75 linewidth 1.8 dashlength 1.5
    point_size = point_size * 2.0
}
if (format eq 'pdf') {
    set terminal pdfcairo noenhanced size width, height font 'sans,8' fontscale 0.74 linewidth 0.9
    point_size = point_size * 0.85
}
if (format eq 'svg') {
    set terminal svg noenhanced size width * 110, height * 110 font 'sans-serif,8' fontscale 1.4 linewidth 1.1 background rgb 'white'
}
if (!exists('piped')) { set output target }
set multiplot

colour(e) = sprintf('linecolor rgb %d', entry_colour[e])
look(e) = sprintf('%s pointtype %d pointsize point_size', colour(e), entry_marker[e])
dash(e) = entry_kind[e] == GUIDE ? '3' : entry_dash[e] == 1 ? 'solid' : ''.entry_dash[e]
pen(e) = entry_kind[e] == FRONT ? "linecolor rgb '#e0e0e0' linewidth 5" : \
    entry_kind[e] == RANGE ? "linecolor rgb '#cccccc' linewidth 2.5" : \
    entry_kind[e] == AREA || entry_kind[e] == BAR ? colour(e).' linewidth 8' : sprintf('%s dashtype %s linewidth 1.2', colour(e), dash(e))
block(s) = sprintf('$points index %d', s - 1)
bars(s, e) = sprintf('%s using 1:2:3:4:5:6 with xyerrorbars %s pointtype -1 linewidth 0.7, ', block(s), colour(e))
level(s, e) = sprintf('%s using 1:5:6 with filledcurves fillstyle transparent solid 0.15 noborder fillcolor rgb %d, ', block(s), entry_colour[e])
element(s, e) = \
    entry_kind[e] == CURVE ? bars(s, e).sprintf('%s with linespoints %s pointtype %d pointsize point_size, ', block(s), pen(e), entry_marker[e]) : \
    entry_kind[e] == DOTS ? bars(s, e).sprintf('%s with points %s, ', block(s), look(e)) : \
    entry_kind[e] == RANGE ? sprintf('%s using 1:2:3:4:5:6 with xyerrorbars %s pointtype -1, ', block(s), pen(e)) : \
    entry_kind[e] == AREA ? sprintf('%s with filledcurves x1 fillstyle solid noborder fillcolor rgb %d, ', block(s), entry_colour[e]) : \
    entry_kind[e] == BAR ? sprintf('%s using 1:2:3:4:5:6 with boxxyerror fillstyle solid noborder fillcolor rgb %d, ', block(s), entry_colour[e]) : \
    entry_kind[e] == GUIDE ? sprintf('%s with lines %s dashtype 3 linewidth 1.2, ', block(s), colour(series_tint[s])) : \
    (entry_kind[e] == LEVEL ? level(s, e) : '').sprintf('%s with lines %s, ', block(s), pen(e))
is_backdrop(s) = entry_kind[series_entry[s]] == AREA || entry_kind[series_entry[s]] == FRONT

do for [p = 1:panel_count] {
    unset label
    unset arrow
    unset object
    unset logscale
    set xrange [x_least[p]:x_most[p]]
    set yrange [y_least[p]:y_most[p]]
    if (x_log[p]) { set logscale x }
    if (y_log[p]) { set logscale y }
    left = (p - 1) % columns * panel_width + left_margin
    top = height - (p - 1) / columns * panel_height - title_height
    set lmargin at screen left / width
    set rmargin at screen (left + plot_width) / width
    set tmargin at screen top / height
    set bmargin at screen (top - plot_height) / height
    middle = (left + plot_width / 2 + (panel_span[p] - 1) * panel_width / 2) / width
    set label panel_title[p] at screen middle, screen (top + title_height - 0.12) / height center
    set xlabel x_label[p] offset 0, 0.4
    set label y_label[p] at screen (left - left_margin + 0.11) / width, graph 0.5 center rotate by 90

    x_ticks = ''
    y_ticks = ''
    do for [t = 1:tick_count] {
        if (tick_panel[t] == p) {
            entry = sprintf(', tick_label[%d] (tick_at[%d])', t, t)
            if (tick_axis[t] eq 'x') { x_ticks = x_ticks.entry } else { y_ticks = y_ticks.entry }
        }
    }
    eval 'set xtics ('.x_ticks[2:].')'
    eval 'set ytics ('.y_ticks[2:].')'
    unset mxtics
    unset mytics

    # Names get lines between them, and numbers lines through them.
    set border 3 linewidth 0.8
    set grid xtics ytics linetype 1 linecolor rgb '#e8e8e8' linewidth 0.6
    if (x_named[p]) {
        set grid noxtics
        do for [i = 1:int(x_most[p] + 0.5)] {
            set arrow from first i - 0.5, graph 0 to first i - 0.5, graph 1 nohead back linecolor rgb '#d0d0d0' linewidth 0.6
        }
    }
    if (y_named[p]) {
        set grid noytics
        do for [i = 1:int(y_most[p] + 0.5)] {
            set arrow from graph 0, first i - 0.5 to graph 1, first i - 0.5 nohead back linecolor rgb '#d0d0d0' linewidth 0.6
        }
    }

    note_font = sprintf(',%g', x_named[p] && y_named[p] ? note_size - 1 : note_size)
    do for [i = 1:note_count] {
        if (note_panel[i] == p) {
            e = note_entry[i]
            if (note_failed[i]) {
                set label note_text[i] at note_x[i], note_y[i] font note_font textcolor rgb entry_colour[e] front right \
                    point pointtype entry_marker[e] pointsize point_size linecolor rgb entry_colour[e] offset -1.3, 0
                # Struck out, so that it cannot pass for a measurement.
                set label '' at note_x[i], note_y[i] front point pointtype 2 pointsize 2.4 * point_size linecolor rgb 'black'
            } else {
                set label note_text[i] at note_x[i], note_y[i] font note_font textcolor rgb (note_black[i] ? 0 : entry_colour[e]) front center
            }
        }
    }

    # One legend for all panels. It is placed entry by entry, since gnuplot's own drops what does not fit.
    if (p == panel_count) {
        used_columns = (entry_count + legend_rows - 1) / legend_rows
        do for [e = 1:entry_count] {
            across = (width - used_columns * legend_width) / 2 + (e - 1) / legend_rows * legend_width + 0.06
            up = (legend_top - 0.08 - (e - 1) % legend_rows * legend_step) / height
            set label entry_label[e] at screen (across + 0.38) / width, screen up left
            if (entry_kind[e] != DOTS) {
                eval 'set arrow from screen across / width, screen up to screen (across + 0.32) / width, screen up nohead '.pen(e)
            }
            if (entry_kind[e] == DOTS || entry_kind[e] == CURVE) {
                eval "set label '' at screen (across + 0.16) / width, screen up front point ".look(e)
            }
        }
        set label footer_text[1] at screen 0.5, screen (footer_height - 0.03) / height center textcolor rgb '#555555'
    }

    backdrop = ''
    elements = ''
    do for [s = 1:series_count] {
        if (series_panel[s] == p) {
            if (is_backdrop(s)) { backdrop = backdrop.element(s, series_entry[s]) } else { elements = elements.element(s, series_entry[s]) }
        }
    }
    # A plot needs one element with data, even if it lies outside the axes.
    eval 'plot '.backdrop.elements.'abs(y_most[p]) * 2 + 1'
}
unset multiplot
unset output
