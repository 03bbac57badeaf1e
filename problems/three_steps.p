% Shows  : A run short enough to follow with --trace. A walk starts at 0 and takes steps of 1.5, so it
%          cannot avoid 4.5. The run propagates along the walk, meets a conflict, and resolves back to the start.
% Status : Unsatisfiable
tff(visits_type,type,visits: $real > $o).

tff(start,axiom,visits(0.0)).
tff(step,axiom,! [X: $real] : ( visits(X) => visits($sum(X,1.5)) )).
tff(avoid,axiom,~ visits(4.5)).
