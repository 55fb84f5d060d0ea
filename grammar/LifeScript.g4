// The grammar of LifeScript. After a change, run grammar/regenerate and commit its output.
//
// Families, methods, tests and plots are library names, never keywords. Line ends reach the parser only
// where they end a statement: src/Interpreter/Syntax/LineJoiner.cs drops the others.
grammar LifeScript;

script : statements EOF ;

// What stands between the braces of "text with {expr}".
hole : expr EOF ;

statements : statement? ((NEWLINE | SEMICOLON) statement?)* ;

block : LBRACE statements RBRACE ;

statement
    : DATA name ASSIGN expr                     # dataStatement
    | name ASSIGN expr                          # assignStatement
    | ASSERT expr (COMMA expr)?                 # assertStatement
    | FOR name IN expr block                    # forStatement
    | WHILE expr block                          # whileStatement
    | BREAK                                     # breakStatement
    | CONTINUE                                  # continueStatement
    | FN name parameters block                  # functionStatement
    | RETURN expr?                              # returnStatement
    | INCLUDE TEXT                              # includeStatement
    | expr                                      # exprStatement
    ;

expr
    : FIT operand TO operand ((BY | SHARING | WITH | ASSUMING) operand)*    # phrase
    | ESTIMATE operand (AT operand (LOWER | UPPER)?)? (BY operand)?         # phrase
    | TEST name OF operand ((UNDER | BY) operand)*                          # phrase
    | COMPARE operand ON operand (BY operand)?                              # phrase
    | PLOT name OF operand ((OVER | TO | WITH) operand)*                    # phrase
    | SIMULATE operand TIMES (SEED operand)? block                          # simulation
    | conditional                                                           # ifExpr
    | FN parameters ARROW expr                                              # lambda
    | operand                                                               # plain
    ;

conditional : IF expr block (ELSE (block | conditional))? ;

// Tightest first.
operand
    : operand LPAREN (argument (COMMA argument)* COMMA?)? RPAREN    # call
    | operand LBRACKET expr RBRACKET                                # index
    | operand DOT word                                              # field
    | <assoc=right> operand op=CARET operand                        # binary
    | op=MINUS operand                                              # unary
    | operand op=(STAR | SLASH) operand                             # binary
    | operand op=(PLUS | MINUS) operand                             # binary
    | operand op=RANGE operand                                      # binary
    | operand op=(EQ | NE | LT | LE | GT | GE) operand              # binary
    | op=NOT operand                                                # unary
    | operand op=AND operand                                        # binary
    | operand op=OR operand                                         # binary
    | operand op=FROM operand                                       # binary
    | (NUMBER | TEXT | TRUE | FALSE)                                # literal
    | name                                                          # variable
    | LBRACKET (expr (COMMA expr)* COMMA?)? RBRACKET                # list
    | LBRACE (entry (COMMA entry)* COMMA?)? RBRACE                  # record
    | LPAREN expr RPAREN                                            # parenthesized
    ;

// A keyword alone is an argument for the sake of help(fit).
argument : (word ASSIGN)? expr | keyword ;

entry : (word | TEXT) COLON expr ;

parameters : LPAREN (parameter (COMMA parameter)* COMMA?)? RPAREN ;

parameter : name (ASSIGN expr)? ;

// The clause words are ordinary names outside their phrases.
name : NAME | DATA | TO | BY | OF | ON | AT | OVER | WITH | UNDER | SHARING | ASSUMING | TIMES | SEED | LOWER | UPPER ;

keyword
    : FIT | ESTIMATE | TEST | COMPARE | PLOT | SIMULATE | IF | ELSE | FN | ASSERT | FOR | IN | WHILE
    | BREAK | CONTINUE | RETURN | INCLUDE | FROM | OR | AND | NOT
    ;

word : name | keyword | TRUE | FALSE ;

DATA : 'data' ;
TO : 'to' ;
BY : 'by' ;
OF : 'of' ;
ON : 'on' ;
AT : 'at' ;
OVER : 'over' ;
WITH : 'with' ;
UNDER : 'under' ;
SHARING : 'sharing' ;
ASSUMING : 'assuming' ;
TIMES : 'times' ;
SEED : 'seed' ;
LOWER : 'lower' ;
UPPER : 'upper' ;

FIT : 'fit' ;
ESTIMATE : 'estimate' ;
TEST : 'test' ;
COMPARE : 'compare' ;
PLOT : 'plot' ;
SIMULATE : 'simulate' ;
IF : 'if' ;
ELSE : 'else' ;
FN : 'fn' ;
ASSERT : 'assert' ;
FOR : 'for' ;
IN : 'in' ;
WHILE : 'while' ;
BREAK : 'break' ;
CONTINUE : 'continue' ;
RETURN : 'return' ;
INCLUDE : 'include' ;
FROM : 'from' ;
OR : 'or' ;
AND : 'and' ;
NOT : 'not' ;
TRUE : 'true' ;
FALSE : 'false' ;

NAME : LETTER (LETTER | DIGIT)* ;
NUMBER : (DIGIT+ ('.' DIGIT+)? | '.' DIGIT+) ([eE] [+-]? DIGIT+)? '%'? ;

// Word processors curl quotes, so text may open and close with those too.
TEXT
    : '"' (ESCAPE | HOLE | ~["\\{\n])* '"'
    | [\u201C\u201D\u201E] (ESCAPE | HOLE | ~["\u201C\u201D\\{\n])* ["\u201C\u201D]
    ;

ARROW : '=>' ;
EQ : '==' ;
NE : '!=' ;
LE : '<=' ;
GE : '>=' ;
LT : '<' ;
GT : '>' ;
ASSIGN : '=' ;
RANGE : '..' ;
PLUS : '+' ;
MINUS : '-' | '\u2212' ;
STAR : '*' ;
SLASH : '/' ;
CARET : '^' ;
COMMA : ',' ;
COLON : ':' ;
DOT : '.' ;
LPAREN : '(' ;
RPAREN : ')' ;
LBRACKET : '[' ;
RBRACKET : ']' ;
LBRACE : '{' ;
RBRACE : '}' ;
SEMICOLON : ';' ;
NEWLINE : '\n' ;

COMMENT : '#' ~[\n]* -> skip ;
SPACE : [ \t\f\u00A0\u2000-\u200B\u202F\u3000\uFEFF]+ -> skip ;
UNKNOWN : . ;

// Ranges, since \p{L} costs 20 ms at every start: Latin, Greek, Cyrillic, Hebrew, Arabic, Indic, kana, Han and Hangul.
fragment LETTER : [a-zA-Z_\u00B5\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u1FFF\u3040-\uD7A3] ;
fragment DIGIT : [0-9] ;
fragment ESCAPE : '\\' ~[\n] ;
fragment HOLE : '{' ('"' ~["\n]* '"' | '{' ~[{}\n]* '}' | ~["{}\n])* '}' ;
