/** Readers and writers of users' files. */
module dev.biwolfe.formats {
  requires static org.jspecify;
  requires ch.randelshofer.fastdoubleparser;
  requires us.hebi.matlab.mat.mfl.core;
  // MFL uses sun.misc.Unsafe, and as an automatic module cannot ask for it.
  requires jdk.unsupported;

  exports dev.biwolfe.formats;
}
