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


def plain_sites(text, pattern, cost, k, report="minima"):
    """Each site as (start, end, distance), from the distance of every fragment."""
    ends = [min((plain_dp(text[start:end], pattern, cost), start) for start in range(end + 1))
            for end in range(len(text) + 1)]
    most = min(k, min(ends)[0]) if report == "best" else k
    sites = []
    for end, (distance, start) in enumerate(ends):
        before = [other for other, _ in ends[:end] if other != distance][-1:]
        after = [other for other, _ in ends[end + 1:end + 2]]
        if distance <= most and (report == "ends" or all(d > distance for d in before + after)):
            sites.append((start, end, distance))
    return sites
