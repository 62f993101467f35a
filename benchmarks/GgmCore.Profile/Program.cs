using GgmCore.Profile;

if (args is ["checks"])
{
    CheckShares.Print();
    return;
}

// Each argument is a file of doubles: the degrees of freedom, p, and a scatter matrix.
StepShares.Print(args);
Console.WriteLine();
KernelRate.Print();
