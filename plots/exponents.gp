# Measured exponents over the paper's bounds.
panel_height = 3.3
left_margin = 7.5
set key below vertical maxrows 3

# The lower bound holds for 0.5 <= gamma < 1, and only there is anything shaded.
$excluded << END
0.5 2.5
1.0 2.0
END
backdrop = "$excluded with filledcurves x1 fillstyle solid noborder fillcolor rgb '#dcdcdc' title 'theory: excluded under APSP', "
