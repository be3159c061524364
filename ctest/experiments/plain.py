"""Plain DP, apart from the code under test. In cost(a, b), None is no symbol."""


def last_row(x, y, cost, row):
    for a in x:
        above, row = row, [row[0] + cost(a, None)]
        for j, b in enumerate(y):
            row.append(min(above[j] + (0 if a == b else cost(a, b)),
                           above[j + 1] + cost(a, None), row[j] + cost(None, b)))
    return row


def plain_dp(x, y, cost):
    row = [0]
    for b in y:
        row.append(row[-1] + cost(None, b))
    return last_row(x, y, cost, row)[-1]
