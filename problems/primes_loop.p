% Shows  : A machine that does not halt, coded as in primes_halt.p. It counts A up for as long as B is 0. The numbers
%          that it reaches are no finite union of progressions, but some model is: see --model.
%              5: inc(A)   7: td(B,5)   11: halt
% Status : Satisfiable
tff(state_type,type,state: $int > $o).

tff(start,axiom,state(5)).
tff(line5,axiom,! [N: $int] : ( state($product(5,N)) => state($product(14,N)) )).
tff(line7_decrement,axiom,! [N: $int] : ( state($product(21,N)) => state($product(11,N)) )).
tff(line7_jump,axiom,
    ! [N: $int] : ( ( state($product(7,N)) & $remainder_e(N,3) != 0 ) => state($product(5,N)) )).

tff(never_halts,axiom,! [N: $int] : ~ state($product(11,N))).
