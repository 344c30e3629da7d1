colengthOf = J -> degree J;
liesIn = (J, K) -> isSubset(J, K);
maximalPower = e -> (ideal vars ring theBasis)^e;
