% Shows  : Alternating quantifiers in pure arithmetic, which quantifier elimination decides. The function
%          3x is uniformly continuous.
% Status : Theorem
tff(uniformly_continuous,conjecture,
    ! [Epsilon: $real] :
      ( $greater(Epsilon,0.0)
     => ? [Delta: $real] :
          ( $greater(Delta,0.0)
          & ! [X: $real,Y: $real] :
              ( ( $lesseq(X,Y) & $less($difference(Y,X),Delta) )
             => $less($difference($product(3.0,Y),$product(3.0,X)),Epsilon) ) ) )).
