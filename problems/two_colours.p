% Shows  : Clauses that are not Horn, so that the run must decide and learn. The real line has no
%          colouring in red and blue in which points at distance 1 or 2 always differ.
% Status : Unsatisfiable
tff(red_type,type,red: $real > $o).
tff(blue_type,type,blue: $real > $o).

tff(coloured,axiom,! [X: $real] : ( red(X) | blue(X) )).
tff(neighbours_differ,axiom,
    ! [X: $real,Y: $real] :
      ( ( Y = $sum(X,1.0) | Y = $sum(X,2.0) )
     => ( ~ ( red(X) & red(Y) ) & ~ ( blue(X) & blue(Y) ) ) )).
