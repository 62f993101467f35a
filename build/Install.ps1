# Installs the packages as a user would, outside the checkout.

$InstalledPackages = @{}
$RPackageToInstall = 'r'

# Installs one package where the programs that the build starts will find it. Returns the folder.
function Install-Binding([string] $Kind, [string] $Folder = "$Scratch/installed-$Kind-$Platform") {
    $key = "$Kind-$Platform"
    if (-not $InstalledPackages.ContainsKey($key)) {
        $package = Get-Package ($Kind -eq 'r' ? $RPackageToInstall : $Kind)
        $InstalledPackages[$key] = $Folder = New-EmptyFolder $Folder
        switch ($Kind) {
            'r' {
                Invoke-Quietly { Rscript "$Root/build/install.R" $package $Folder }
                Add-SearchPath 'R_LIBS' $Folder
            }
            'python' {
                Invoke-Quietly { & $Python -m pip install --no-index --no-deps --target $Folder $package }
                Add-SearchPath 'PYTHONPATH' $Folder
            }
            'c' { Invoke-In $Folder { tar -xzf ([IO.Path]::GetRelativePath($Folder, $package)) --strip-components 1 } }
        }
    }
    $InstalledPackages[$key]
}

# Compiles C sources against the installed archive, and returns the program's path.
function Build-CProgram([string] $Name, [string[]] $Sources) {
    $prefix = Install-Binding 'c'
    # Windows looks for a library in the program's own folder.
    $program = $IsWindows ? (Join-Path $prefix "bin/$Name.exe") : (Join-Path $Scratch $Name)
    $search = @(if (-not $IsWindows) { "-Wl,-rpath,$prefix/lib" })
    Invoke-Compiler -std=c99 -O1 @CWarnings "-I$prefix/include" -o $program @Sources `
        "-L$prefix/lib" @search -lggmnative -lm | Out-Host
    $program
}
