use super::*;
use crate::read::Notation::Yacc;

#[test]
fn code_and_settings_leave_no_trace() {
    let text = r#"%{
        int a; /* %% */
        %}
        %define api.value.type {struct { int n; }}
        %name-prefix="calc_"
        %union { int n; }
        %token <std::vector<int>> NUM 258 _("number")
        %type <n> item list
        #line 9 "calc.y"
        @PURE_PARSER@
        %start list
        %%
        item[out] : NUM[n] { $$ = $n; /* } */ if (c == '}') puts("}"); }
                  | '-' <n>{ f(); }[mid] item %dprec 1
        list : %empty ; | list item '\n' ;;
        %%
        int main() { a | b; }"#;
    reads(Yacc, &[(text, "list -> ε | list item '\n'; item -> 'NUM' | '-' item")]);
}

#[test]
fn a_token_and_its_alias_are_one_terminal() {
    let grammar = reading(Yacc, "%token PLUS \"+\"\n%%\ne : e PLUS e | \"+\" e | N ;").grammar;
    assert_eq!(listing(&grammar), "e -> e 'PLUS' e | 'PLUS' e | 'N'");
    assert_eq!(split("N + N PLUS N", &grammar), "N/PLUS/N/PLUS/N");
}

#[test]
fn precedence_is_kept() {
    let text = "%token PLUS \"+\"\n%left \"+\" '-'\n%precedence NEG\n%%\n\
                e : e PLUS e | '-' e %prec NEG { $$ = -$2; } | N ;";
    let Reading { grammar, precedence, .. } = reading(Yacc, text);
    let levels = precedence.levels.iter().map(|it| (it.associativity.name(), it.tokens.join(" ")));
    assert_eq!(levels.collect_vec(), [("left", "PLUS -".into()), ("precedence", "NEG".into())]);
    assert_eq!(precedence.overrides, [(grammar.rules()[1].clone(), "NEG".into())]);
    assert_eq!(grammar.symbols().find_terminal("NEG"), None);
}

#[test]
fn an_undeclared_epsilon_is_the_empty_word() {
    reads(Yacc, &[("%token LAMBDA\n%%\ns : LAMBDA | epsilon ;", "s -> 'LAMBDA' | ε")]);
}

#[test]
fn mistakes_are_named() {
    reads(
        Yacc,
        &[
            ("%%\ns : a + b ;", "2:7: expected a symbol or the end of the rule, but found +"),
            ("%%\ns : a { f( ;", "2:7: this action is never closed"),
            ("%%\ns : a /* b ;", "2:7: this comment is never closed"),
            ("%%\ns : a ; | ; b", "2:13: expected a rule such as name : …, but found b"),
        ],
    );
}

#[test]
fn an_action_in_the_middle_of_a_rule_gets_a_note() {
    let is_noted = |text: &str| {
        let reading = crate::read::specified::read_as(Yacc, text, &Options::default());
        let notes = reading.unwrap().unwrap().notes;
        notes.iter().any(|note| format!("{note:?}").contains("the first in t"))
    };
    assert!(is_noted("%%\ns : t { f(); } ;\nt : A { g(); } B ;"));
    assert!(!is_noted("%%\nt : A { f(); } %prec A | B { g(); }\ns : t ;"));
}
