# In a chroot whose / is not a mount point, PowerShell 7.6 makes no drive for / and so finds no file or cmdlet:
# https://github.com/PowerShell/PowerShell/issues/27678. No public method accepts a drive of that name.
$session = $ExecutionContext.SessionState
$hidden = [Reflection.BindingFlags] 'NonPublic, Instance'
$internal = $session.GetType().GetProperty('Internal', $hidden).GetValue($session)
$scope = $internal.GetType().GetProperty('GlobalScope', $hidden).GetValue($internal)

$drive = [Management.Automation.PSDriveInfo]::new('/', $session.Provider.GetOne('FileSystem'), '/', '', $null)
$drive.GetType().GetProperty('VolumeSeparatedByColon').SetValue($drive, $false)
$scope.GetType().GetMethod('NewDrive', $hidden).Invoke($scope, @($drive))
$null = $session.Path.SetLocation('/')
