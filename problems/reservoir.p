% Shows  : A model to look at with --plot. A reservoir fills for four hours at an uncertain rate, and then
%          drains. It never reaches the brim at 8, but at some times it may be high enough for the alarm.
% Status : Satisfiable
tff(level_type,type,level: ( $real * $real ) > $o).
tff(alarm_type,type,alarm: $real > $o).

tff(start,axiom,! [L: $real] : ( ( $lesseq(1.0,L) & $lesseq(L,2.0) ) => level(0.0,L) )).
tff(fill,axiom,
    ! [Start: $real,T: $real,L: $real] :
      ( ( level(0.0,Start) & $lesseq(T,4.0)
        & $lesseq($sum(Start,$product(0.5,T)),L) & $less(L,$sum(Start,$product(1.5,T))) )
     => level(T,L) )).
tff(drain,axiom,
    ! [Top: $real,T: $real,L: $real] :
      ( ( level(4.0,Top) & $less(4.0,T) & $lesseq(0.0,L) & L = $difference(Top,$difference(T,4.0)) )
     => level(T,L) )).
tff(alarm_rings,axiom,! [T: $real,L: $real] : ( ( level(T,L) & $lesseq(6.0,L) ) => alarm(T) )).
tff(no_overflow,axiom,! [T: $real,L: $real] : ( level(T,L) => $less(L,8.0) )).
