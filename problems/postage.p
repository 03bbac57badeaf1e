% Shows  : A look-up table has no gap: every parcel of up to 20 kg has a price. The weight in the
%          conjecture becomes a parameter, and each refutation rules out one interval of its values.
% Status : Theorem
tff(price_type,type,price: ( $real * $real ) > $o).

tff(small,axiom,! [Kg: $real] : ( ( $less(0.0,Kg) & $lesseq(Kg,2.0) ) => price(Kg,4.5) )).
tff(medium,axiom,! [Kg: $real] : ( ( $less(2.0,Kg) & $less(Kg,10.0) ) => price(Kg,7.0) )).
tff(large,axiom,! [Kg: $real] : ( ( $lesseq(10.0,Kg) & $lesseq(Kg,20.0) ) => price(Kg,12.9) )).

tff(no_gap,conjecture,
    ! [Kg: $real] : ( ( $less(0.0,Kg) & $lesseq(Kg,20.0) ) => ? [Euro: $real] : price(Kg,Euro) )).
