#if !NET9_0_OR_GREATER
namespace Noether;

/// <summary>Selects what to keep of one member of an ensemble. On .NET 8, a Func cannot take a <see cref="MarchView"/>.</summary>
/// <typeparam name="TResult">What is kept.</typeparam>
/// <param name="member">The member, which is valid only during the call.</param>
public delegate TResult MarchSelector<out TResult>(MarchView member);
#endif
