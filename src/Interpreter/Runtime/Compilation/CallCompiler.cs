using LifeScript.Syntax;

namespace LifeScript.Runtime;

/// <summary>Compiles calls and phrases. A phrase is a call of a library entry, with its clauses as named arguments.</summary>
internal sealed class CallCompiler(Compiler compiler, Catalog catalog)
{
    public Node Call(CallExpr call)
    {
        if (call.Callee is FieldExpr { Target: NameExpr owner, Field.Name: var field } && !compiler.Names.MayBeVariable(owner.Name, compiler.Names.Scope)
            && ForeignNames.Advice($"{owner.Name}.{field}") is { } advice)
        {
            throw call.Callee.Place.Error($"Unknown name '{owner.Name}.{field}'. {advice}", FaultKind.Usage);
        }

        Builtin? builtin = call.Callee is NameExpr name ? compiler.Names.Library(name.Name) : null;
        return Call(compiler.Operand(call.Callee), builtin, call.Arguments, call.Place, argument => compiler.Operand(argument.Value), canBeHidden: true);
    }

    public Node Phrase(PhraseExpr phrase)
    {
        (string space, string name) = phrase.Kind is { } kind ? (phrase.Verb, kind.Name) : (Catalog.Phrases, phrase.Verb);
        Builtin builtin = catalog.Find(space, name) ?? throw MethodByText.Unknown(name, space, phrase.Kind!.Place, catalog);
        foreach (Labelled clause in phrase.Clauses.Where(clause => clause.Label is { } word && builtin.Signature.IndexOf(word) < 0))
        {
            throw clause.LabelPlace.Error($"{phrase.Verb} {name} takes no '{clause.Label}'. Leave that clause out.", FaultKind.Usage);
        }

        if (builtin.CheckClause is { } check)
        {
            compiler.Checks.AddRange(phrase.Clauses.Select(clause => (Action)(() => check(clause))));
        }

        Node Clause(Labelled clause) => (phrase.Verb, clause.Label) switch
        {
            ("estimate", null) => Defer([clause.Value], supplied: false),
            ("fit", "with" or "sharing") => Defer(clause.Value is ListExpr list ? list.Items : [clause.Value], supplied: true),
            (not "compare", "by") => Method(clause.Value, Catalog.MethodsOf(name)),
            _ => compiler.Operand(clause.Value),
        };
        return Call(new Constant(Value.Of(builtin)), builtin, phrase.Clauses, phrase.Place, Clause, canBeHidden: false);
    }

    private Call Call(Node callee, Builtin? builtin, Labelled[] arguments, Place place, Func<Labelled, Node> compile, bool canBeHidden)
    {
        ArgumentSite[] sites = [.. arguments.Select(argument => new ArgumentSite(argument.Label, argument.Value.Place, argument.LabelPlace, (argument.Value as NameExpr)?.Name))];
        var nodes = new Node[arguments.Length];
        bool MayBeChoice(int i) => sites[i].Word is not null && (builtin is null || Array.Exists(builtin.Signature.Slots, slot => slot.Choices.Length > 0));
        for (int i = 0; i < nodes.Length; i++)
        {
            int checks = compiler.Checks.Count;
            nodes[i] = compile(arguments[i]);
            if (MayBeChoice(i) && nodes[i] is Read)
            {
                compiler.Checks.RemoveRange(checks, compiler.Checks.Count - checks);
            }
        }

        Scope? scope = compiler.Names.Scope;
        compiler.Checks.Add(() =>
        {
            Binding? binding = builtin is null || (canBeHidden && compiler.Names.MayBeVariable(builtin.Name, scope)) ? null : new(builtin, place, sites);
            for (int i = 0; i < sites.Length; i++)
            {
                if (MayBeChoice(i) && nodes[i] is Read && arguments[i].Value is NameExpr word && binding?.IsChoice[i] != true
                    && !compiler.Names.MayBeVariable(word.Name, scope) && compiler.Names.Library(word.Name) is null && (binding is not null || builtin is null))
                {
                    throw binding?.ClosedChoices(i) is { } choices ? Runtime.Call.NoChoice(sites[i], choices) : compiler.Names.Unknown(word, scope);
                }
            }
        });
        return new(callee, builtin, nodes, sites, place);
    }

    /// <summary>A <c>by</c> clause. A bare word that names a method is that method, whatever variables exist.</summary>
    private Node Method(Expr syntax, string space)
    {
        NameExpr? head = MethodByText.Head(syntax);
        if (head is not null && catalog.Find(space, head.Name) is { } method)
        {
            return Call(new Constant(Value.Of(method)), method, (syntax as CallExpr)?.Arguments ?? [], syntax.Place, argument => compiler.Operand(argument.Value), canBeHidden: false);
        }

        Scope? scope = compiler.Names.Scope;
        int checks = compiler.Checks.Count;
        var node = new MethodByText(compiler.Operand(syntax), space, syntax);
        if (head is not null)
        {
            compiler.Checks.RemoveRange(checks, compiler.Checks.Count - checks);
            compiler.Checks.Add(() => _ = compiler.Names.MayBeVariable(head.Name, scope) ? 0 : throw MethodByText.Unknown(head.Name, space, head.Place, catalog));
        }

        return node;
    }

    /// <summary>With <paramref name="supplied"/>, each name in an item becomes a parameter, which the phrase may fill: a column, say.</summary>
    private DeferredClause Defer(Expr[] items, bool supplied) => new([.. items.Select(item =>
    {
        Expr[] nodes = supplied ? [.. Tree.Walk(item, _ => true)] : [];
        var callees = new HashSet<Expr>(nodes.OfType<CallExpr>().Select(call => call.Callee), ReferenceEqualityComparer.Instance);
        IEnumerable<string> names = nodes.OfType<NameExpr>().Where(name => !callees.Contains(name)).Select(name => name.Name).Distinct();
        return (item, compiler.Function("term", [.. names.Select(name => (name, (Expr?)null))], item));
    })]);
}
