@echo off
rem Starts Unravel from a build or from an installation. UNRAVEL_OPTS holds extra flags for Java, such as -Xmx8g.
setlocal
set "UNRAVEL_JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "UNRAVEL_JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%~dp0..\..\runtime\bin\java.exe" set "UNRAVEL_JAVA=%~dp0..\..\runtime\bin\java.exe"
"%UNRAVEL_JAVA%" -XX:MaxRAMPercentage=75 -XX:+IgnoreUnrecognizedVMOptions -XX:FreqInlineSize=60 -XX:InlineSmallCode=600 -XX:LoopMaxUnroll=8 -XX:Tier4InvocationThreshold=25000 -XX:Tier4MinInvocationThreshold=2500 -XX:Tier4CompileThreshold=100000 -XX:Tier4BackEdgeThreshold=300000 -XX:CompileCommand=quiet "-XX:CompileCommand=CompileThresholdScaling,unravel.imaging.psf.VectorKernels::*,0.02" --add-exports=java.base/jdk.internal.module=ALL-UNNAMED --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow %UNRAVEL_OPTS% -cp "%~dp0..\unravel.jar" unravel.Main %*
exit /b %ERRORLEVEL%
