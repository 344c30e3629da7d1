-- A basis of the space that some polynomials and all their contractions span.
moduleBasis = generated -> (
    found := new MutableHashTable;
    toDo := generated_*;
    while #toDo > 0 do (
        f := first toDo;
        toDo = drop(toDo, 1);
        while f != 0 and found#?(leadMonomial f) do f = f - leadCoefficient f * found#(leadMonomial f);
        if f != 0 then (
            found#(leadMonomial f) = (1 / leadCoefficient f) * f;
            toDo = toDo | apply(gens ring f, x -> contract(x, f))));
    ideal matrix(ring generated, {values found}));
moduleLength = generated -> numgens moduleBasis generated;
contractionsBy = (operators, forms) -> ideal flatten table(operators_*, forms_*, contract);
