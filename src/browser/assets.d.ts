/** Made by scripts/build.mjs: the URL of each file that ships with platen, written so that bundlers can follow it. */
declare module "platen:assets" {
  const assets: Readonly<Record<string, URL>>;
  export default assets;
}
