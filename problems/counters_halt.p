% Shows  : A two-counter machine as clauses over one ternary predicate: state(L,A,B) says that it reaches line L
%          with the counters A and B. This one adds twice B to A, and a refutation is its run to the last line.
%              1: td(B,5)   2: inc(A)   3: inc(A)   4: goto 1   5: halt
%          td(K,N) decrements K, or jumps to line N if K is 0.
% Status : Unsatisfiable
tff(state_type,type,state: ( $int * $int * $int ) > $o).

tff(start,axiom,state(1,0,3)).
tff(line1_decrement,axiom,
    ! [A: $int,B: $int] : ( ( state(1,A,B) & $greater(B,0) ) => state(2,A,$difference(B,1)) )).
tff(line1_jump,axiom,! [A: $int] : ( state(1,A,0) => state(5,A,0) )).
tff(line2,axiom,! [A: $int,B: $int] : ( state(2,A,B) => state(3,$sum(A,1),B) )).
tff(line3,axiom,! [A: $int,B: $int] : ( state(3,A,B) => state(4,$sum(A,1),B) )).
tff(line4,axiom,! [A: $int,B: $int] : ( state(4,A,B) => state(1,A,B) )).

tff(never_halts,axiom,! [A: $int,B: $int] : ~ state(5,A,B)).
