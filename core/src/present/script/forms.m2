-- Each element as a linear form in the names of the basis, whose leading monomials are theLeads.
coordinatesOf = (elements, leads, names) -> ideal apply(elements_*,
    f -> sum(numgens leads, j -> coefficient(leads_j, f) * names_j));
-- The product of two names stands for the value of a symmetric form. These quadrics say that it is balanced.
balanceOf = (elements, leads, names, duals) -> sum(duals_*, x -> (
    images := coordinatesOf(ideal apply(elements_*, f -> contract(x, f)), leads, names);
    ideal flatten table(numgens names, numgens names, (i, j) -> images_i * names_j - images_j * names_i)));
-- Some quadrics modulo the span of others.
valuesOf = (products, quadrics) -> ideal(gens products % gb(quadrics, DegreeLimit => 2));
isZero = J -> all(J_*, f -> f == 0);
areEqual = (J, K) -> J_* == K_*;
-- The rows combine the elements into vectors that the generic form kills, and each has a column to itself.
isKernel = (vectors, elements, names, quadrics) -> (
    valuesAt := apply(elements_*, u -> (valuesOf(ideal apply(names_*, w -> u * w), quadrics))_*);
    lonely := select(entries transpose vectors, column -> number(column, f -> f != 0) == 1);
    vectors * matrix valuesAt == 0 and numgens trim elements == numgens elements
        and all(numrows vectors, i -> any(lonely, column -> column#i != 0)));
