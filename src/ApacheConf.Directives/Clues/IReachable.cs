namespace ApacheConf.Directives.Clues;

/// <summary>A typed value that knows which requests would reach it.</summary>
internal interface IReachable
{
    Clue ClueIn(HostContent host);
}

/// <summary>A module that knows the same of its lines that have no such value.</summary>
internal interface IGivesClues
{
    /// <summary>Null where it has nothing to say of the line.</summary>
    Clue? ClueOf(Directive line, HostContent host);
}
