sameIdeal = (a, b) -> a == b;
meetOf = ideals -> if #ideals == 0 then ideal(1_R) else intersect ideals;
-- Whether each ideal of the first list is primary to its partner in the second.
arePrimary = (ideals, primes) -> all(ideals, primes, (q, p) -> p != 1 and isPrime p and (q == p or isPrimary(q, p)));
-- Whether no ideal of the list contains the intersection of the others.
isIrredundant = ideals -> all(#ideals, k -> not isSubset(meetOf drop(ideals, {k, k}), ideals#k));
areDistinct = ideals -> all(subsets(ideals, 2), pair -> pair#0 != pair#1);
