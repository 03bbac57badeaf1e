% Shows  : A two-counter machine that halts on no input, coded as in counters_halt.p. It moves twice B to A, counts A
%          down in pairs, and would halt if one were left over. The model needs remainders: see --model.
%              1: td(B,5)   2: inc(A)   3: inc(A)   4: goto 1
%              5: td(A,1)   6: td(A,9)  7: inc(B)   8: goto 5   9: halt
% Status : Satisfiable
tff(state_type,type,state: ( $int * $int * $int ) > $o).

tff(start,axiom,! [B: $int] : ( $greatereq(B,0) => state(1,0,B) )).
tff(line1_decrement,axiom,
    ! [A: $int,B: $int] : ( ( state(1,A,B) & $greater(B,0) ) => state(2,A,$difference(B,1)) )).
tff(line1_jump,axiom,! [A: $int] : ( state(1,A,0) => state(5,A,0) )).
tff(line2,axiom,! [A: $int,B: $int] : ( state(2,A,B) => state(3,$sum(A,1),B) )).
tff(line3,axiom,! [A: $int,B: $int] : ( state(3,A,B) => state(4,$sum(A,1),B) )).
tff(line4,axiom,! [A: $int,B: $int] : ( state(4,A,B) => state(1,A,B) )).
tff(line5_decrement,axiom,
    ! [A: $int,B: $int] : ( ( state(5,A,B) & $greater(A,0) ) => state(6,$difference(A,1),B) )).
tff(line5_jump,axiom,! [B: $int] : ( state(5,0,B) => state(1,0,B) )).
tff(line6_decrement,axiom,
    ! [A: $int,B: $int] : ( ( state(6,A,B) & $greater(A,0) ) => state(7,$difference(A,1),B) )).
tff(line6_jump,axiom,! [B: $int] : ( state(6,0,B) => state(9,0,B) )).
tff(line7,axiom,! [A: $int,B: $int] : ( state(7,A,B) => state(8,A,$sum(B,1)) )).
tff(line8,axiom,! [A: $int,B: $int] : ( state(8,A,B) => state(5,A,B) )).

tff(never_halts,axiom,! [A: $int,B: $int] : ~ state(9,A,B)).
