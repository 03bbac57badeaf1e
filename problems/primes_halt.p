% Shows  : The machine of counters_halt.p over one monadic predicate. The number 2^A * 3^B * P stands for the counters
%          A and B at the line with the prime P, so incrementing is multiplying, and B is 0 unless 3 is a factor.
%              5: td(B,17)   7: inc(A)   11: inc(A)   13: goto 5   17: halt
% Status : Unsatisfiable
tff(state_type,type,state: $int > $o).

tff(start,axiom,state(135)).
tff(line5_decrement,axiom,! [N: $int] : ( state($product(15,N)) => state($product(7,N)) )).
tff(line5_jump,axiom,
    ! [N: $int] : ( ( state($product(5,N)) & $remainder_e(N,3) != 0 ) => state($product(17,N)) )).
tff(line7,axiom,! [N: $int] : ( state($product(7,N)) => state($product(22,N)) )).
tff(line11,axiom,! [N: $int] : ( state($product(11,N)) => state($product(26,N)) )).
tff(line13,axiom,! [N: $int] : ( state($product(13,N)) => state($product(5,N)) )).

tff(never_halts,axiom,! [N: $int] : ~ state($product(17,N))).
