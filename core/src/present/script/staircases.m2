-- A monomial is kept as its exponents.
exponentsOf = J -> apply(J_*, m -> first exponents m);
divisorsOf = monomials' -> set flatten apply(monomials', m -> toList(apply(m, e -> 0)..m));
multiplesOf = m -> apply(#m, k -> replace(k, m#k + 1, m));
isGenerator = (stairs, m) -> stairs#?m and all(multiplesOf m, w -> not stairs#?w);
cornersOf = stairs -> select(unique flatten apply(toList stairs, multiplesOf),
    m -> not stairs#?m and all(#m, k -> m#k == 0 or stairs#?(replace(k, m#k - 1, m))));
-- All staircases of one length inside another.
staircasesIn = (ceiling', len) -> (
    level := {ceiling'};
    while #(first level) > len do level = unique flatten apply(level,
        stairs -> for m in toList stairs list if isGenerator(stairs, m) then stairs - set {m} else continue);
    level);
-- The other terms of the element of K that begins with a monomial outside the staircase.
weightOf = m -> sum(#m, k -> theWeights#k * m#k);
tailOf = (u, stairs, ceiling') -> if ceiling'#?u then select(toList stairs, e -> weightOf e >= weightOf u) else {};
-- Whether some columns of the matrix of K applied to F are not zero in fewer rows than their number.
isCrowded = (stairs, chosen, whole, ceiling', alive) -> (
    tails := apply(toList(ceiling' - stairs), u -> (u, tailOf(u, stairs, ceiling')));
    for w in reverse apply(sort apply(toList alive, w -> (weightOf w, w)), last) do
        if any(tails, (u, tail) -> min(w - u) >= 0 and not whole#?(w - u) and all(tail, e -> not alive#?(e + w - u)))
        then alive = alive - set {w};
    corners := cornersOf stairs;
    rowsOf := s -> (if stairs#?s then {s} else tailOf(s, stairs, ceiling'))
        | select(corners, u -> any(append(tailOf(u, stairs, ceiling'), u), m -> alive#?(m + s)));
    all(chosen, s -> isGenerator(whole, s)) and #(unique flatten apply(chosen, rowsOf)) < #(unique chosen));
rulesOutAll = (elements, left, right, len, sets, chosen) -> all(elements_* | left_* | right_*, f -> size f == 1) and (
    whole := set exponentsOf elements;
    ceiling' := (divisorsOf exponentsOf left) * (divisorsOf exponentsOf right);
    idealOf := stairs -> monomialIdeal apply(cornersOf stairs, m -> (ring elements)_m);
    alive := set exponentsOf ideal lift(basis((ring elements) / ((idealOf whole) * (idealOf ceiling'))), ring elements);
    cases := hashTable apply(sets, chosen, (stairs, some) -> (divisorsOf exponentsOf stairs, exponentsOf some));
    all(staircasesIn(ceiling', len), stairs -> cases#?stairs and isCrowded(stairs, cases#stairs, whole, ceiling', alive)));
