% Shows  : Plain Bernays-Schoenfinkel clauses in cnf. If of any two players one is at least as good as
%          the other, and this is transitive, then among three players one is at least as good as both others.
% Status : Unsatisfiable
cnf(total,axiom,as_good(X,Y) | as_good(Y,X)).
cnf(transitive,axiom,~ as_good(X,Y) | ~ as_good(Y,Z) | as_good(X,Z)).

cnf(not_ada,negated_conjecture,~ as_good(ada,ben) | ~ as_good(ada,cleo)).
cnf(not_ben,negated_conjecture,~ as_good(ben,ada) | ~ as_good(ben,cleo)).
cnf(not_cleo,negated_conjecture,~ as_good(cleo,ada) | ~ as_good(cleo,ben)).
