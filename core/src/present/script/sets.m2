-- All ideals here are homogeneous, so a form that is not always 0 on their zeros is 1 somewhere.
-- Whether the forms vanish on the zeros of the ideal.
vanishOn = (forms, zeros) -> all(first entries compress(gens forms % zeros), f -> (
    holds := f^2 % zeros == 0 or zeros + ideal(f - 1) == 1;
    zeros = zeros + ideal f;
    holds));
vanishOnEach = (forms, ideals) -> all(ideals, zeros -> vanishOn(forms, zeros));
-- Whether V(zeros) lies in the union of V(firstPart) and V(secondPart).
liesInUnion = (zeros, firstPart, secondPart) -> all(firstPart_*, f -> (
    chart := zeros + ideal(f - 1);
    holds := all(first entries compress(gens secondPart % chart),
        g -> g^2 % chart == 0 or zeros + ideal(f * g - 1) == 1);
    zeros = zeros + ideal f;
    holds));
-- The ideal of the union, in projective space.
unionOf = ideals -> trim intersect prepend(ideal vars R, ideals);
cutBy = (ideals, more) -> apply(ideals, zeros -> zeros + more);
dimensionOf = zeros -> dim zeros - 1;
degreeOf = zeros -> degree zeros;
