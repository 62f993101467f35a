# The three packages. Each is put together in a scratch folder, so the checkout stays clean.

$PackageKinds = 'r', 'python', 'c'

# The R vignette takes time and more tools, so it is built only for a package that is kept or checked.
$WithVignette = $false

# A copy of a binding's sources with the native folder inside it.
function New-Stage([string] $Binding, [string] $NativeTarget) {
    $stage = New-EmptyFolder "$Scratch/stage-$Binding"
    foreach ($file in Get-Sources "bindings/$Binding") {
        $target = Join-Path $stage ([IO.Path]::GetRelativePath("bindings/$Binding", $file))
        New-Item (Split-Path $target) -ItemType Directory -Force | Out-Null
        Copy-Item $file $target
    }
    Copy-Item "$NativeFolder/*" (New-EmptyFolder "$stage/$NativeTarget")
    $stage
}

function New-RPackage([string] $Destination) {
    Write-Step 'Packaging for R'
    $stage = New-Stage 'r' 'inst/native'
    Copy-Item "$IncludeFolder/ggmnative.h" (New-EmptyFolder "$stage/inst/include")
    if ($WithVignette) { Install-Prerequisites 'vignette' }
    $options = @(if (-not $WithVignette) { '--no-build-vignettes' })
    Invoke-In $Destination { Invoke-Quietly { Invoke-R CMD build @options $stage } }
}

function New-Wheel([string] $Destination) {
    Write-Step 'Packaging for Python'
    $stage = New-Stage 'python' 'src/ggmnative/native'
    Copy-Item 'VERSION', 'LICENSE' $stage
    Invoke-In $stage { Invoke-Quietly { & $Python -m build --wheel --no-isolation --outdir $Destination } }
}

function New-CArchive([string] $Destination) {
    Write-Step 'Packaging for C'
    $name = "libggmnative-$Version-$Platform"
    $stage = New-EmptyFolder "$Scratch/stage-c/$name"
    Copy-Item $IncludeFolder "$stage/include" -Recurse
    Copy-Item "$NativeFolder/*$LibrarySuffix" (New-EmptyFolder "$stage/lib")
    $documents = New-EmptyFolder "$stage/share/doc/ggmnative"
    Copy-Item 'LICENSE', 'docs/c.md', "$NativeFolder/THIRD-PARTY-NOTICES.txt" $documents
    Copy-Item 'examples/c' "$documents/examples" -Recurse

    foreach ($template in Get-Sources 'src/GgmNative/packaging' '*.in') {
        $folder = $template.EndsWith('.pc.in') ? 'lib/pkgconfig' : 'lib/cmake/ggmnative'
        $text = (Get-Content $template -Raw).Replace('@VERSION@', $Version).Replace('@SUFFIX@', $LibrarySuffix)
        New-Item "$stage/$folder/$(Split-Path $template -LeafBase)" -Value $text -Force | Out-Null
    }
    tar -czf "$Destination/$name.tar.gz" -C "$Scratch/stage-c" $name
}

$BuiltPackages = @{}

# The path of one package, which is built on first use.
function Get-Package([string] $Kind) {
    if (-not $BuiltPackages.ContainsKey($Kind)) {
        $destination = New-EmptyFolder "$Scratch/package-$Kind"
        Install-Prerequisites "package $Kind"
        switch ($Kind) {
            'r' { New-RPackage $destination }
            'python' { New-Wheel $destination }
            'c' { New-CArchive $destination }
        }
        $BuiltPackages[$Kind] = (Get-ChildItem $destination).FullName
    }
    $BuiltPackages[$Kind]
}

$InstalledPackages = @{}

# Installs one package as a user would, where the programs that the build starts will find it. Returns the folder.
function Install-Binding([string] $Kind, [string] $Folder = "$Scratch/installed-$Kind") {
    if (-not $InstalledPackages.ContainsKey($Kind)) {
        $package = Get-Package $Kind
        $InstalledPackages[$Kind] = $Folder = New-EmptyFolder $Folder
        switch ($Kind) {
            'r' {
                Invoke-Quietly { Invoke-R CMD INSTALL "--library=$Folder" $package }
                Add-SearchPath 'R_LIBS' $Folder
            }
            'python' {
                Invoke-Quietly { & $Python -m pip install --no-index --no-deps --target $Folder $package }
                Add-SearchPath 'PYTHONPATH' $Folder
            }
            'c' { tar -xzf $package -C $Folder --strip-components 1 }
        }
    }
    $InstalledPackages[$Kind]
}

# Compiles C sources against the installed archive, and returns the program's path.
function Build-CProgram([string] $Name, [string[]] $Sources) {
    $prefix = Install-Binding 'c'
    $program = Join-Path $Scratch $Name
    & $Compiler -std=c99 -O1 @CWarnings "-I$prefix/include" -o $program @Sources `
        "-L$prefix/lib" "-Wl,-rpath,$prefix/lib" -lggmnative -lm | Out-Host
    $program
}

function Invoke-Package([string[]] $Kinds) {
    $Kinds = Select-Names 'package' $Kinds $PackageKinds
    Install-Prerequisites (@('native') + $Kinds.ForEach{ "package $_" })
    Build-Native
    $script:WithVignette = $true
    $Kinds | ForEach-Object { Copy-Item (Get-Package $_) $Artifacts -PassThru } |
        ForEach-Object { Write-Host "Wrote $([IO.Path]::GetRelativePath($Root, $_.FullName))" }
}
