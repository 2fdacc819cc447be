// Generated from schemas/ by scripts/generate.js. Do not edit.
"use strict";
export const validate = validate20;
export default validate20;
const schema31 = {"$schema":"https://json-schema.org/draft/2020-12/schema","type":"object","required":["format","version","vars","defaults","volumes","stores","operations","digest"],"properties":{"format":{"type":"string","const":"decamp-plan"},"version":{"type":"integer","const":1},"name":{"type":"string"},"description":{"type":"string"},"vars":{"type":"object","propertyNames":{"type":"string","pattern":"^[A-Za-z_][A-Za-z0-9_-]*$","patternErrorMessage":"Use letters, digits, \"_\" and \"-\", and begin with a letter or \"_\"."},"additionalProperties":{"type":"string"}},"defaults":{"type":"object","properties":{"appId":{"type":"string","minLength":1},"service":{"type":"string","minLength":1},"group":{"type":"string","minLength":1},"subDirectory":{"type":"string","minLength":1},"encryption":{"type":"object","properties":{"cipher":{"type":"string","enum":["chacha20-poly1305","aes-256-gcm"]},"derivation":{"type":"string","enum":["hkdf-sha256","pbkdf2-sha256"]},"iterations":{"type":"integer","minimum":1,"maximum":100000000},"salt":{"type":"string"},"info":{"type":"string"},"keyMaterial":{"anyOf":[{"type":"object","required":["keychain"],"properties":{"keychain":{"type":"object","properties":{"service":{"type":"string","minLength":1},"account":{"type":"string","minLength":1}},"additionalProperties":false}},"additionalProperties":false},{"type":"object","required":["env"],"properties":{"env":{"type":"string","minLength":1}},"additionalProperties":false},{"type":"object","required":["file"],"properties":{"file":{"type":"string","minLength":1}},"additionalProperties":false},{"type":"object","required":["command"],"properties":{"command":{"type":"array","items":{"type":"string"},"minItems":1}},"additionalProperties":false},{"type":"object","required":["provider"],"properties":{"provider":{"type":"string","minLength":1}},"additionalProperties":false}]}},"additionalProperties":false},"syncSize":{"type":"integer","minimum":1},"base":{"type":"string","minLength":1}},"additionalProperties":false},"volumes":{"type":"object","additionalProperties":{"type":"object","required":["path"],"properties":{"path":{"type":"string","minLength":1},"mounted":{"type":"boolean"},"base":{"type":"string","minLength":1}},"additionalProperties":false}},"stores":{"type":"object","additionalProperties":{"type":"object","required":["type"],"properties":{"type":{"type":"string","enum":["plist","json","yaml","toml","ini","dotenv","userDefaults","appGroupUserDefaults","fileSystem","appGroupFileSystem","encryptedFileSystem","keychain","custom"]},"path":{"type":"string","minLength":1},"dialect":{"type":"string","enum":["plain","git","npmrc","aws","dotenv","shell"]},"suite":{"type":"string","minLength":1},"group":{"type":"string","minLength":1},"directory":{"type":"string","minLength":1},"subDirectory":{"type":"string","minLength":1},"service":{"type":"string","minLength":1},"provider":{"type":"string","minLength":1},"options":{"type":"object"},"cipher":{"type":"string","enum":["chacha20-poly1305","aes-256-gcm"]},"derivation":{"type":"string","enum":["hkdf-sha256","pbkdf2-sha256"]},"iterations":{"type":"integer","minimum":1,"maximum":100000000},"salt":{"type":"string"},"info":{"type":"string"},"keyMaterial":{"anyOf":[{"type":"object","required":["keychain"],"properties":{"keychain":{"type":"object","properties":{"service":{"type":"string","minLength":1},"account":{"type":"string","minLength":1}},"additionalProperties":false}},"additionalProperties":false},{"type":"object","required":["env"],"properties":{"env":{"type":"string","minLength":1}},"additionalProperties":false},{"type":"object","required":["file"],"properties":{"file":{"type":"string","minLength":1}},"additionalProperties":false},{"type":"object","required":["command"],"properties":{"command":{"type":"array","items":{"type":"string"},"minItems":1}},"additionalProperties":false},{"type":"object","required":["provider"],"properties":{"provider":{"type":"string","minLength":1}},"additionalProperties":false}]},"accessibility":{"type":"string","enum":["whenUnlocked","whenUnlockedThisDeviceOnly","afterFirstUnlock","afterFirstUnlockThisDeviceOnly","always","alwaysThisDeviceOnly","whenPasscodeSetThisDeviceOnly"]},"accessControl":{"type":"string","enum":["userPresence","biometryAny","biometryCurrentSet","devicePasscode","biometryAnyOrDevicePasscode","biometryCurrentSetOrDevicePasscode"]},"enforce":{"type":"boolean"},"base":{"type":"string","minLength":1}},"additionalProperties":false}},"operations":{"type":"array","items":{"anyOf":[{"type":"object","required":["id","op","needs","with","undo"],"properties":{"id":{"type":"string","minLength":1},"op":{"type":"string","enum":["linkDirectory","moveDirectory","restoreDirectory"]},"needs":{"type":"array","items":{"type":"string"}},"with":{"type":"object","required":["state"],"properties":{"path":{"type":"string","minLength":1},"type":{"type":"string","enum":["applicationSupport","preferences","containers","groupContainers","caches","webKit","httpStorages","applicationScripts","logs","savedState","dotFolder","custom"]},"name":{"type":"string","minLength":1},"volume":{"type":"string","minLength":1},"as":{"type":"string","minLength":1},"state":{"type":"string","enum":["linked","local","moved"]},"create":{"type":"boolean"},"adopt":{"type":"boolean"},"onConflict":{"type":"string","enum":["fail","keepLocal","keepVolume"]},"verify":{"type":"string","enum":["content","device"]},"allowInUse":{"type":"boolean"},"allowLoss":{"type":"array","items":{"type":"string","enum":["symlinks","hardLinks","modes","owners","xattrs","acls","specialFiles","flags"]}},"allowProtected":{"type":"boolean"},"description":{"type":"string"},"when":{"type":"string","minLength":1},"base":{"type":"string","minLength":1}},"additionalProperties":false},"undo":{"type":"object","required":["op"],"properties":{"op":{"type":"string","enum":["restoreDirectory","linkDirectory"]}},"additionalProperties":false}},"additionalProperties":false},{"type":"object","required":["id","op","needs","with","undo"],"properties":{"id":{"type":"string","minLength":1},"op":{"type":"string","enum":["writeKey","declareKey"]},"needs":{"type":"array","items":{"type":"string"}},"with":{"type":"object","required":["store","key"],"properties":{"store":{"type":"string","minLength":1},"key":{"type":"array","items":{"type":"string"},"minItems":1},"type":{"type":"string","enum":["string","integer","number","boolean","date","data","array","object"]},"schema":{"type":"object"},"serializer":{"type":"string","minLength":1},"security":{"type":"object","required":["type"],"properties":{"type":{"type":"string","enum":["none","keychain","encrypted"]},"cipher":{"type":"string","enum":["chacha20-poly1305","aes-256-gcm"]},"derivation":{"type":"string","enum":["hkdf-sha256","pbkdf2-sha256"]},"iterations":{"type":"integer","minimum":1,"maximum":100000000},"salt":{"type":"string"},"info":{"type":"string"},"keyMaterial":{"anyOf":[{"type":"object","required":["keychain"],"properties":{"keychain":{"type":"object","properties":{"service":{"type":"string","minLength":1},"account":{"type":"string","minLength":1}},"additionalProperties":false}},"additionalProperties":false},{"type":"object","required":["env"],"properties":{"env":{"type":"string","minLength":1}},"additionalProperties":false},{"type":"object","required":["file"],"properties":{"file":{"type":"string","minLength":1}},"additionalProperties":false},{"type":"object","required":["command"],"properties":{"command":{"type":"array","items":{"type":"string"},"minItems":1}},"additionalProperties":false},{"type":"object","required":["provider"],"properties":{"provider":{"type":"string","minLength":1}},"additionalProperties":false}]},"accessibility":{"type":"string","enum":["whenUnlocked","whenUnlockedThisDeviceOnly","afterFirstUnlock","afterFirstUnlockThisDeviceOnly","always","alwaysThisDeviceOnly","whenPasscodeSetThisDeviceOnly"]},"accessControl":{"type":"string","enum":["userPresence","biometryAny","biometryCurrentSet","devicePasscode","biometryAnyOrDevicePasscode","biometryCurrentSetOrDevicePasscode"]},"enforce":{"type":"boolean"}},"additionalProperties":false},"from":{"type":"array","items":{"type":"object","required":["store","key"],"properties":{"store":{"type":"string","minLength":1},"key":{"type":"array","items":{"type":"string"},"minItems":1},"type":{"type":"string","enum":["string","integer","number","boolean","date","data","array","object"]},"schema":{"type":"object"},"serializer":{"type":"string","minLength":1},"security":{"type":"object","required":["type"],"properties":{"type":{"type":"string","enum":["none","keychain","encrypted"]},"cipher":{"type":"string","enum":["chacha20-poly1305","aes-256-gcm"]},"derivation":{"type":"string","enum":["hkdf-sha256","pbkdf2-sha256"]},"iterations":{"type":"integer","minimum":1,"maximum":100000000},"salt":{"type":"string"},"info":{"type":"string"},"keyMaterial":{"anyOf":[{"type":"object","required":["keychain"],"properties":{"keychain":{"type":"object","properties":{"service":{"type":"string","minLength":1},"account":{"type":"string","minLength":1}},"additionalProperties":false}},"additionalProperties":false},{"type":"object","required":["env"],"properties":{"env":{"type":"string","minLength":1}},"additionalProperties":false},{"type":"object","required":["file"],"properties":{"file":{"type":"string","minLength":1}},"additionalProperties":false},{"type":"object","required":["command"],"properties":{"command":{"type":"array","items":{"type":"string"},"minItems":1}},"additionalProperties":false},{"type":"object","required":["provider"],"properties":{"provider":{"type":"string","minLength":1}},"additionalProperties":false}]},"accessibility":{"type":"string","enum":["whenUnlocked","whenUnlockedThisDeviceOnly","afterFirstUnlock","afterFirstUnlockThisDeviceOnly","always","alwaysThisDeviceOnly","whenPasscodeSetThisDeviceOnly"]},"accessControl":{"type":"string","enum":["userPresence","biometryAny","biometryCurrentSet","devicePasscode","biometryAnyOrDevicePasscode","biometryCurrentSetOrDevicePasscode"]},"enforce":{"type":"boolean"}},"additionalProperties":false},"optional":{"type":"boolean"}},"additionalProperties":false},"minItems":1},"combine":{"type":"object","additionalProperties":{"type":"object","required":["store","key"],"properties":{"store":{"type":"string","minLength":1},"key":{"type":"array","items":{"type":"string"},"minItems":1},"type":{"type":"string","enum":["string","integer","number","boolean","date","data","array","object"]},"schema":{"type":"object"},"serializer":{"type":"string","minLength":1},"security":{"type":"object","required":["type"],"properties":{"type":{"type":"string","enum":["none","keychain","encrypted"]},"cipher":{"type":"string","enum":["chacha20-poly1305","aes-256-gcm"]},"derivation":{"type":"string","enum":["hkdf-sha256","pbkdf2-sha256"]},"iterations":{"type":"integer","minimum":1,"maximum":100000000},"salt":{"type":"string"},"info":{"type":"string"},"keyMaterial":{"anyOf":[{"type":"object","required":["keychain"],"properties":{"keychain":{"type":"object","properties":{"service":{"type":"string","minLength":1},"account":{"type":"string","minLength":1}},"additionalProperties":false}},"additionalProperties":false},{"type":"object","required":["env"],"properties":{"env":{"type":"string","minLength":1}},"additionalProperties":false},{"type":"object","required":["file"],"properties":{"file":{"type":"string","minLength":1}},"additionalProperties":false},{"type":"object","required":["command"],"properties":{"command":{"type":"array","items":{"type":"string"},"minItems":1}},"additionalProperties":false},{"type":"object","required":["provider"],"properties":{"provider":{"type":"string","minLength":1}},"additionalProperties":false}]},"accessibility":{"type":"string","enum":["whenUnlocked","whenUnlockedThisDeviceOnly","afterFirstUnlock","afterFirstUnlockThisDeviceOnly","always","alwaysThisDeviceOnly","whenPasscodeSetThisDeviceOnly"]},"accessControl":{"type":"string","enum":["userPresence","biometryAny","biometryCurrentSet","devicePasscode","biometryAnyOrDevicePasscode","biometryCurrentSetOrDevicePasscode"]},"enforce":{"type":"boolean"}},"additionalProperties":false},"optional":{"type":"boolean"}},"additionalProperties":false}},"transform":{"type":"string","minLength":1},"keepSource":{"type":"boolean"},"onConflict":{"type":"string","enum":["fail","keepDestination","overwrite"]},"owner":{"type":"string"},"sensitive":{"type":"boolean"},"availability":{"anyOf":[{"type":"string","enum":["all","phoneOnly","watchOnly","phoneWithWatchSync"]},{"type":"array","items":{"type":"string","enum":["linux","darwin","win32","ios","watchos"]},"minItems":1}]},"syncPolicy":{"type":"string","enum":["never","manual","automaticSmall"]},"description":{"type":"string"},"when":{"type":"string","minLength":1},"catalog":{"type":"string"},"base":{"type":"string","minLength":1}},"additionalProperties":false},"undo":{"type":"object","required":["op"],"properties":{"op":{"type":"string","enum":["revertKey","none"]}},"additionalProperties":false}},"additionalProperties":false},{"type":"object","required":["id","op","needs","with","undo"],"properties":{"id":{"type":"string","minLength":1},"op":{"type":"string","enum":["removeSource"]},"needs":{"type":"array","items":{"type":"string"}},"with":{"type":"object","required":["store","key"],"properties":{"store":{"type":"string","minLength":1},"key":{"type":"array","items":{"type":"string"},"minItems":1}},"additionalProperties":false},"undo":{"type":"object","required":["op"],"properties":{"op":{"type":"string","enum":["restoreSource"]}},"additionalProperties":false}},"additionalProperties":false},{"type":"object","required":["id","op","needs","with","undo"],"properties":{"id":{"type":"string","minLength":1},"op":{"type":"string","enum":["runCommand"]},"needs":{"type":"array","items":{"type":"string"}},"with":{"type":"object","required":["run","triggers"],"properties":{"run":{"type":"array","items":{"type":"string"},"minItems":1},"readOnly":{"type":"boolean"},"before":{"type":"array","items":{"type":"string"}},"timeout":{"type":"number","exclusiveMinimum":0},"env":{"type":"object","propertyNames":{"type":"string","pattern":"^[^=\\u0000]+$","patternErrorMessage":"The name of an environment variable is not empty and holds no \"=\"."},"additionalProperties":{"type":"string"}},"cwd":{"type":"string","minLength":1},"description":{"type":"string"},"when":{"type":"string","minLength":1},"triggers":{"type":"array","items":{"type":"string"}},"base":{"type":"string","minLength":1}},"additionalProperties":false},"undo":{"type":"object","required":["op"],"properties":{"op":{"type":"string","enum":["runCommand","none"]},"run":{"type":"array","items":{"type":"string"},"minItems":1}},"additionalProperties":false}},"additionalProperties":false}]}},"digest":{"type":"string","pattern":"^sha256:[0-9a-f]{64}$"}},"additionalProperties":false};
const func1 = Object.prototype.hasOwnProperty;
const pattern4 = new RegExp("^[A-Za-z_][A-Za-z0-9_-]*$", "u");
const pattern5 = new RegExp("^[^=\\u0000]+$", "u");
const pattern6 = new RegExp("^sha256:[0-9a-f]{64}$", "u");

function validate20(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate20.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(errors === 0){
if(data && typeof data == "object" && !Array.isArray(data)){
let missing0;
if(((((((((data.format === undefined) && (missing0 = "format")) || ((data.version === undefined) && (missing0 = "version"))) || ((data.vars === undefined) && (missing0 = "vars"))) || ((data.defaults === undefined) && (missing0 = "defaults"))) || ((data.volumes === undefined) && (missing0 = "volumes"))) || ((data.stores === undefined) && (missing0 = "stores"))) || ((data.operations === undefined) && (missing0 = "operations"))) || ((data.digest === undefined) && (missing0 = "digest"))){
validate20.errors = [{instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: missing0},message:"must have required property '"+missing0+"'"}];
return false;
}
else {
const _errs1 = errors;
for(const key0 in data){
if(!(func1.call(schema31.properties, key0))){
validate20.errors = [{instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0},message:"must NOT have additional properties"}];
return false;
break;
}
}
if(_errs1 === errors){
if(data.format !== undefined){
let data0 = data.format;
const _errs2 = errors;
if(typeof data0 !== "string"){
validate20.errors = [{instancePath:instancePath+"/format",schemaPath:"#/properties/format/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if("decamp-plan" !== data0){
validate20.errors = [{instancePath:instancePath+"/format",schemaPath:"#/properties/format/const",keyword:"const",params:{allowedValue: "decamp-plan"},message:"must be equal to constant"}];
return false;
}
var valid0 = _errs2 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.version !== undefined){
let data1 = data.version;
const _errs4 = errors;
if(!(((typeof data1 == "number") && (!(data1 % 1) && !isNaN(data1))) && (isFinite(data1)))){
validate20.errors = [{instancePath:instancePath+"/version",schemaPath:"#/properties/version/type",keyword:"type",params:{type: "integer"},message:"must be integer"}];
return false;
}
if(1 !== data1){
validate20.errors = [{instancePath:instancePath+"/version",schemaPath:"#/properties/version/const",keyword:"const",params:{allowedValue: 1},message:"must be equal to constant"}];
return false;
}
var valid0 = _errs4 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.name !== undefined){
const _errs6 = errors;
if(typeof data.name !== "string"){
validate20.errors = [{instancePath:instancePath+"/name",schemaPath:"#/properties/name/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs6 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.description !== undefined){
const _errs8 = errors;
if(typeof data.description !== "string"){
validate20.errors = [{instancePath:instancePath+"/description",schemaPath:"#/properties/description/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs8 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.vars !== undefined){
let data4 = data.vars;
const _errs10 = errors;
if(errors === _errs10){
if(data4 && typeof data4 == "object" && !Array.isArray(data4)){
for(const key1 in data4){
const _errs12 = errors;
if(errors === _errs12){
if(typeof key1 === "string"){
if(!pattern4.test(key1)){
const err0 = {instancePath:instancePath+"/vars",schemaPath:"#/properties/vars/propertyNames/pattern",keyword:"pattern",params:{pattern: "^[A-Za-z_][A-Za-z0-9_-]*$"},message:"must match pattern \""+"^[A-Za-z_][A-Za-z0-9_-]*$"+"\"",propertyName:key1};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
}
else {
const err1 = {instancePath:instancePath+"/vars",schemaPath:"#/properties/vars/propertyNames/type",keyword:"type",params:{type: "string"},message:"must be string",propertyName:key1};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
}
var valid1 = _errs12 === errors;
if(!valid1){
const err2 = {instancePath:instancePath+"/vars",schemaPath:"#/properties/vars/propertyNames",keyword:"propertyNames",params:{propertyName: key1},message:"property name must be valid"};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
validate20.errors = vErrors;
return false;
break;
}
}
if(valid1){
for(const key2 in data4){
const _errs15 = errors;
if(typeof data4[key2] !== "string"){
validate20.errors = [{instancePath:instancePath+"/vars/" + key2.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/vars/additionalProperties/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid2 = _errs15 === errors;
if(!valid2){
break;
}
}
}
}
else {
validate20.errors = [{instancePath:instancePath+"/vars",schemaPath:"#/properties/vars/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
var valid0 = _errs10 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.defaults !== undefined){
let data6 = data.defaults;
const _errs17 = errors;
if(errors === _errs17){
if(data6 && typeof data6 == "object" && !Array.isArray(data6)){
const _errs19 = errors;
for(const key3 in data6){
if(!(((((((key3 === "appId") || (key3 === "service")) || (key3 === "group")) || (key3 === "subDirectory")) || (key3 === "encryption")) || (key3 === "syncSize")) || (key3 === "base"))){
validate20.errors = [{instancePath:instancePath+"/defaults",schemaPath:"#/properties/defaults/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key3},message:"must NOT have additional properties"}];
return false;
break;
}
}
if(_errs19 === errors){
if(data6.appId !== undefined){
let data7 = data6.appId;
const _errs20 = errors;
if(errors === _errs20){
if(typeof data7 === "string"){
if(data7.length < 1){
validate20.errors = [{instancePath:instancePath+"/defaults/appId",schemaPath:"#/properties/defaults/properties/appId/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"}];
return false;
}
}
else {
validate20.errors = [{instancePath:instancePath+"/defaults/appId",schemaPath:"#/properties/defaults/properties/appId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid3 = _errs20 === errors;
}
else {
var valid3 = true;
}
if(valid3){
if(data6.service !== undefined){
let data8 = data6.service;
const _errs22 = errors;
if(errors === _errs22){
if(typeof data8 === "string"){
if(data8.length < 1){
validate20.errors = [{instancePath:instancePath+"/defaults/service",schemaPath:"#/properties/defaults/properties/service/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"}];
return false;
}
}
else {
validate20.errors = [{instancePath:instancePath+"/defaults/service",schemaPath:"#/properties/defaults/properties/service/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid3 = _errs22 === errors;
}
else {
var valid3 = true;
}
if(valid3){
if(data6.group !== undefined){
let data9 = data6.group;
const _errs24 = errors;
if(errors === _errs24){
if(typeof data9 === "string"){
if(data9.length < 1){
validate20.errors = [{instancePath:instancePath+"/defaults/group",schemaPath:"#/properties/defaults/properties/group/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"}];
return false;
}
}
else {
validate20.errors = [{instancePath:instancePath+"/defaults/group",schemaPath:"#/properties/defaults/properties/group/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid3 = _errs24 === errors;
}
else {
var valid3 = true;
}
if(valid3){
if(data6.subDirectory !== undefined){
let data10 = data6.subDirectory;
const _errs26 = errors;
if(errors === _errs26){
if(typeof data10 === "string"){
if(data10.length < 1){
validate20.errors = [{instancePath:instancePath+"/defaults/subDirectory",schemaPath:"#/properties/defaults/properties/subDirectory/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"}];
return false;
}
}
else {
validate20.errors = [{instancePath:instancePath+"/defaults/subDirectory",schemaPath:"#/properties/defaults/properties/subDirectory/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid3 = _errs26 === errors;
}
else {
var valid3 = true;
}
if(valid3){
if(data6.encryption !== undefined){
let data11 = data6.encryption;
const _errs28 = errors;
if(errors === _errs28){
if(data11 && typeof data11 == "object" && !Array.isArray(data11)){
const _errs30 = errors;
for(const key4 in data11){
if(!((((((key4 === "cipher") || (key4 === "derivation")) || (key4 === "iterations")) || (key4 === "salt")) || (key4 === "info")) || (key4 === "keyMaterial"))){
validate20.errors = [{instancePath:instancePath+"/defaults/encryption",schemaPath:"#/properties/defaults/properties/encryption/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key4},message:"must NOT have additional properties"}];
return false;
break;
}
}
if(_errs30 === errors){
if(data11.cipher !== undefined){
let data12 = data11.cipher;
const _errs31 = errors;
if(typeof data12 !== "string"){
validate20.errors = [{instancePath:instancePath+"/defaults/encryption/cipher",schemaPath:"#/properties/defaults/properties/encryption/properties/cipher/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!((data12 === "chacha20-poly1305") || (data12 === "aes-256-gcm"))){
validate20.errors = [{instancePath:instancePath+"/defaults/encryption/cipher",schemaPath:"#/properties/defaults/properties/encryption/properties/cipher/enum",keyword:"enum",params:{allowedValues: schema31.properties.defaults.properties.encryption.properties.cipher.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid4 = _errs31 === errors;
}
else {
var valid4 = true;
}
if(valid4){
if(data11.derivation !== undefined){
let data13 = data11.derivation;
const _errs33 = errors;
if(typeof data13 !== "string"){
validate20.errors = [{instancePath:instancePath+"/defaults/encryption/derivation",schemaPath:"#/properties/defaults/properties/encryption/properties/derivation/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!((data13 === "hkdf-sha256") || (data13 === "pbkdf2-sha256"))){
validate20.errors = [{instancePath:instancePath+"/defaults/encryption/derivation",schemaPath:"#/properties/defaults/properties/encryption/properties/derivation/enum",keyword:"enum",params:{allowedValues: schema31.properties.defaults.properties.encryption.properties.derivation.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid4 = _errs33 === errors;
}
else {
var valid4 = true;
}
if(valid4){
if(data11.iterations !== undefined){
let data14 = data11.iterations;
const _errs35 = errors;
if(!(((typeof data14 == "number") && (!(data14 % 1) && !isNaN(data14))) && (isFinite(data14)))){
validate20.errors = [{instancePath:instancePath+"/defaults/encryption/iterations",schemaPath:"#/properties/defaults/properties/encryption/properties/iterations/type",keyword:"type",params:{type: "integer"},message:"must be integer"}];
return false;
}
if(errors === _errs35){
if((typeof data14 == "number") && (isFinite(data14))){
if(data14 > 100000000 || isNaN(data14)){
validate20.errors = [{instancePath:instancePath+"/defaults/encryption/iterations",schemaPath:"#/properties/defaults/properties/encryption/properties/iterations/maximum",keyword:"maximum",params:{comparison: "<=", limit: 100000000},message:"must be <= 100000000"}];
return false;
}
else {
if(data14 < 1 || isNaN(data14)){
validate20.errors = [{instancePath:instancePath+"/defaults/encryption/iterations",schemaPath:"#/properties/defaults/properties/encryption/properties/iterations/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1},message:"must be >= 1"}];
return false;
}
}
}
}
var valid4 = _errs35 === errors;
}
else {
var valid4 = true;
}
if(valid4){
if(data11.salt !== undefined){
const _errs37 = errors;
if(typeof data11.salt !== "string"){
validate20.errors = [{instancePath:instancePath+"/defaults/encryption/salt",schemaPath:"#/properties/defaults/properties/encryption/properties/salt/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid4 = _errs37 === errors;
}
else {
var valid4 = true;
}
if(valid4){
if(data11.info !== undefined){
const _errs39 = errors;
if(typeof data11.info !== "string"){
validate20.errors = [{instancePath:instancePath+"/defaults/encryption/info",schemaPath:"#/properties/defaults/properties/encryption/properties/info/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid4 = _errs39 === errors;
}
else {
var valid4 = true;
}
if(valid4){
if(data11.keyMaterial !== undefined){
let data17 = data11.keyMaterial;
const _errs41 = errors;
const _errs42 = errors;
let valid5 = false;
const _errs43 = errors;
if(errors === _errs43){
if(data17 && typeof data17 == "object" && !Array.isArray(data17)){
let missing1;
if((data17.keychain === undefined) && (missing1 = "keychain")){
const err3 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/0/required",keyword:"required",params:{missingProperty: missing1},message:"must have required property '"+missing1+"'"};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
else {
const _errs45 = errors;
for(const key5 in data17){
if(!(key5 === "keychain")){
const err4 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/0/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key5},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
break;
}
}
if(_errs45 === errors){
if(data17.keychain !== undefined){
let data18 = data17.keychain;
const _errs46 = errors;
if(errors === _errs46){
if(data18 && typeof data18 == "object" && !Array.isArray(data18)){
const _errs48 = errors;
for(const key6 in data18){
if(!((key6 === "service") || (key6 === "account"))){
const err5 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/keychain",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/0/properties/keychain/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key6},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
break;
}
}
if(_errs48 === errors){
if(data18.service !== undefined){
let data19 = data18.service;
const _errs49 = errors;
if(errors === _errs49){
if(typeof data19 === "string"){
if(data19.length < 1){
const err6 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/keychain/service",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/0/properties/keychain/properties/service/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
}
else {
const err7 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/keychain/service",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/0/properties/keychain/properties/service/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
}
var valid7 = _errs49 === errors;
}
else {
var valid7 = true;
}
if(valid7){
if(data18.account !== undefined){
let data20 = data18.account;
const _errs51 = errors;
if(errors === _errs51){
if(typeof data20 === "string"){
if(data20.length < 1){
const err8 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/keychain/account",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/0/properties/keychain/properties/account/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
}
else {
const err9 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/keychain/account",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/0/properties/keychain/properties/account/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err9];
}
else {
vErrors.push(err9);
}
errors++;
}
}
var valid7 = _errs51 === errors;
}
else {
var valid7 = true;
}
}
}
}
else {
const err10 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/keychain",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/0/properties/keychain/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err10];
}
else {
vErrors.push(err10);
}
errors++;
}
}
}
}
}
}
else {
const err11 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/0/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err11];
}
else {
vErrors.push(err11);
}
errors++;
}
}
var _valid0 = _errs43 === errors;
valid5 = valid5 || _valid0;
if(_valid0){
var props0 = true;
}
const _errs53 = errors;
if(errors === _errs53){
if(data17 && typeof data17 == "object" && !Array.isArray(data17)){
let missing2;
if((data17.env === undefined) && (missing2 = "env")){
const err12 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/required",keyword:"required",params:{missingProperty: missing2},message:"must have required property '"+missing2+"'"};
if(vErrors === null){
vErrors = [err12];
}
else {
vErrors.push(err12);
}
errors++;
}
else {
const _errs55 = errors;
for(const key7 in data17){
if(!(key7 === "env")){
const err13 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key7},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err13];
}
else {
vErrors.push(err13);
}
errors++;
break;
}
}
if(_errs55 === errors){
if(data17.env !== undefined){
let data21 = data17.env;
const _errs56 = errors;
if(errors === _errs56){
if(typeof data21 === "string"){
if(data21.length < 1){
const err14 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/env",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/properties/env/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err14];
}
else {
vErrors.push(err14);
}
errors++;
}
}
else {
const err15 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/env",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/properties/env/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err15];
}
else {
vErrors.push(err15);
}
errors++;
}
}
}
}
}
}
else {
const err16 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err16];
}
else {
vErrors.push(err16);
}
errors++;
}
}
var _valid0 = _errs53 === errors;
valid5 = valid5 || _valid0;
if(_valid0){
if(props0 !== true){
props0 = true;
}
}
const _errs58 = errors;
if(errors === _errs58){
if(data17 && typeof data17 == "object" && !Array.isArray(data17)){
let missing3;
if((data17.file === undefined) && (missing3 = "file")){
const err17 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/2/required",keyword:"required",params:{missingProperty: missing3},message:"must have required property '"+missing3+"'"};
if(vErrors === null){
vErrors = [err17];
}
else {
vErrors.push(err17);
}
errors++;
}
else {
const _errs60 = errors;
for(const key8 in data17){
if(!(key8 === "file")){
const err18 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/2/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key8},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err18];
}
else {
vErrors.push(err18);
}
errors++;
break;
}
}
if(_errs60 === errors){
if(data17.file !== undefined){
let data22 = data17.file;
const _errs61 = errors;
if(errors === _errs61){
if(typeof data22 === "string"){
if(data22.length < 1){
const err19 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/file",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/2/properties/file/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err19];
}
else {
vErrors.push(err19);
}
errors++;
}
}
else {
const err20 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/file",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/2/properties/file/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err20];
}
else {
vErrors.push(err20);
}
errors++;
}
}
}
}
}
}
else {
const err21 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/2/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err21];
}
else {
vErrors.push(err21);
}
errors++;
}
}
var _valid0 = _errs58 === errors;
valid5 = valid5 || _valid0;
if(_valid0){
if(props0 !== true){
props0 = true;
}
}
const _errs63 = errors;
if(errors === _errs63){
if(data17 && typeof data17 == "object" && !Array.isArray(data17)){
let missing4;
if((data17.command === undefined) && (missing4 = "command")){
const err22 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/3/required",keyword:"required",params:{missingProperty: missing4},message:"must have required property '"+missing4+"'"};
if(vErrors === null){
vErrors = [err22];
}
else {
vErrors.push(err22);
}
errors++;
}
else {
const _errs65 = errors;
for(const key9 in data17){
if(!(key9 === "command")){
const err23 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/3/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key9},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err23];
}
else {
vErrors.push(err23);
}
errors++;
break;
}
}
if(_errs65 === errors){
if(data17.command !== undefined){
let data23 = data17.command;
const _errs66 = errors;
if(errors === _errs66){
if(Array.isArray(data23)){
if(data23.length < 1){
const err24 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/command",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/3/properties/command/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items"};
if(vErrors === null){
vErrors = [err24];
}
else {
vErrors.push(err24);
}
errors++;
}
else {
var valid11 = true;
const len0 = data23.length;
for(let i0=0; i0<len0; i0++){
const _errs68 = errors;
if(typeof data23[i0] !== "string"){
const err25 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/command/" + i0,schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/3/properties/command/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err25];
}
else {
vErrors.push(err25);
}
errors++;
}
var valid11 = _errs68 === errors;
if(!valid11){
break;
}
}
}
}
else {
const err26 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/command",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/3/properties/command/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err26];
}
else {
vErrors.push(err26);
}
errors++;
}
}
}
}
}
}
else {
const err27 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/3/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err27];
}
else {
vErrors.push(err27);
}
errors++;
}
}
var _valid0 = _errs63 === errors;
valid5 = valid5 || _valid0;
if(_valid0){
if(props0 !== true){
props0 = true;
}
}
const _errs70 = errors;
if(errors === _errs70){
if(data17 && typeof data17 == "object" && !Array.isArray(data17)){
let missing5;
if((data17.provider === undefined) && (missing5 = "provider")){
const err28 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/4/required",keyword:"required",params:{missingProperty: missing5},message:"must have required property '"+missing5+"'"};
if(vErrors === null){
vErrors = [err28];
}
else {
vErrors.push(err28);
}
errors++;
}
else {
const _errs72 = errors;
for(const key10 in data17){
if(!(key10 === "provider")){
const err29 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/4/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key10},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err29];
}
else {
vErrors.push(err29);
}
errors++;
break;
}
}
if(_errs72 === errors){
if(data17.provider !== undefined){
let data25 = data17.provider;
const _errs73 = errors;
if(errors === _errs73){
if(typeof data25 === "string"){
if(data25.length < 1){
const err30 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/provider",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/4/properties/provider/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err30];
}
else {
vErrors.push(err30);
}
errors++;
}
}
else {
const err31 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/provider",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/4/properties/provider/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err31];
}
else {
vErrors.push(err31);
}
errors++;
}
}
}
}
}
}
else {
const err32 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/4/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err32];
}
else {
vErrors.push(err32);
}
errors++;
}
}
var _valid0 = _errs70 === errors;
valid5 = valid5 || _valid0;
if(_valid0){
if(props0 !== true){
props0 = true;
}
}
if(!valid5){
const err33 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf"};
if(vErrors === null){
vErrors = [err33];
}
else {
vErrors.push(err33);
}
errors++;
validate20.errors = vErrors;
return false;
}
else {
errors = _errs42;
if(vErrors !== null){
if(_errs42){
vErrors.length = _errs42;
}
else {
vErrors = null;
}
}
}
var valid4 = _errs41 === errors;
}
else {
var valid4 = true;
}
}
}
}
}
}
}
}
else {
validate20.errors = [{instancePath:instancePath+"/defaults/encryption",schemaPath:"#/properties/defaults/properties/encryption/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
var valid3 = _errs28 === errors;
}
else {
var valid3 = true;
}
if(valid3){
if(data6.syncSize !== undefined){
let data26 = data6.syncSize;
const _errs75 = errors;
if(!(((typeof data26 == "number") && (!(data26 % 1) && !isNaN(data26))) && (isFinite(data26)))){
validate20.errors = [{instancePath:instancePath+"/defaults/syncSize",schemaPath:"#/properties/defaults/properties/syncSize/type",keyword:"type",params:{type: "integer"},message:"must be integer"}];
return false;
}
if(errors === _errs75){
if((typeof data26 == "number") && (isFinite(data26))){
if(data26 < 1 || isNaN(data26)){
validate20.errors = [{instancePath:instancePath+"/defaults/syncSize",schemaPath:"#/properties/defaults/properties/syncSize/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1},message:"must be >= 1"}];
return false;
}
}
}
var valid3 = _errs75 === errors;
}
else {
var valid3 = true;
}
if(valid3){
if(data6.base !== undefined){
let data27 = data6.base;
const _errs77 = errors;
if(errors === _errs77){
if(typeof data27 === "string"){
if(data27.length < 1){
validate20.errors = [{instancePath:instancePath+"/defaults/base",schemaPath:"#/properties/defaults/properties/base/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"}];
return false;
}
}
else {
validate20.errors = [{instancePath:instancePath+"/defaults/base",schemaPath:"#/properties/defaults/properties/base/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid3 = _errs77 === errors;
}
else {
var valid3 = true;
}
}
}
}
}
}
}
}
}
else {
validate20.errors = [{instancePath:instancePath+"/defaults",schemaPath:"#/properties/defaults/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
var valid0 = _errs17 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.volumes !== undefined){
let data28 = data.volumes;
const _errs79 = errors;
if(errors === _errs79){
if(data28 && typeof data28 == "object" && !Array.isArray(data28)){
for(const key11 in data28){
let data29 = data28[key11];
const _errs82 = errors;
if(errors === _errs82){
if(data29 && typeof data29 == "object" && !Array.isArray(data29)){
let missing6;
if((data29.path === undefined) && (missing6 = "path")){
validate20.errors = [{instancePath:instancePath+"/volumes/" + key11.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/volumes/additionalProperties/required",keyword:"required",params:{missingProperty: missing6},message:"must have required property '"+missing6+"'"}];
return false;
}
else {
const _errs84 = errors;
for(const key12 in data29){
if(!(((key12 === "path") || (key12 === "mounted")) || (key12 === "base"))){
validate20.errors = [{instancePath:instancePath+"/volumes/" + key11.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/volumes/additionalProperties/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key12},message:"must NOT have additional properties"}];
return false;
break;
}
}
if(_errs84 === errors){
if(data29.path !== undefined){
let data30 = data29.path;
const _errs85 = errors;
if(errors === _errs85){
if(typeof data30 === "string"){
if(data30.length < 1){
validate20.errors = [{instancePath:instancePath+"/volumes/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/path",schemaPath:"#/properties/volumes/additionalProperties/properties/path/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"}];
return false;
}
}
else {
validate20.errors = [{instancePath:instancePath+"/volumes/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/path",schemaPath:"#/properties/volumes/additionalProperties/properties/path/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid14 = _errs85 === errors;
}
else {
var valid14 = true;
}
if(valid14){
if(data29.mounted !== undefined){
const _errs87 = errors;
if(typeof data29.mounted !== "boolean"){
validate20.errors = [{instancePath:instancePath+"/volumes/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/mounted",schemaPath:"#/properties/volumes/additionalProperties/properties/mounted/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"}];
return false;
}
var valid14 = _errs87 === errors;
}
else {
var valid14 = true;
}
if(valid14){
if(data29.base !== undefined){
let data32 = data29.base;
const _errs89 = errors;
if(errors === _errs89){
if(typeof data32 === "string"){
if(data32.length < 1){
validate20.errors = [{instancePath:instancePath+"/volumes/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/base",schemaPath:"#/properties/volumes/additionalProperties/properties/base/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"}];
return false;
}
}
else {
validate20.errors = [{instancePath:instancePath+"/volumes/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/base",schemaPath:"#/properties/volumes/additionalProperties/properties/base/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid14 = _errs89 === errors;
}
else {
var valid14 = true;
}
}
}
}
}
}
else {
validate20.errors = [{instancePath:instancePath+"/volumes/" + key11.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/volumes/additionalProperties/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
var valid13 = _errs82 === errors;
if(!valid13){
break;
}
}
}
else {
validate20.errors = [{instancePath:instancePath+"/volumes",schemaPath:"#/properties/volumes/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
var valid0 = _errs79 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.stores !== undefined){
let data33 = data.stores;
const _errs91 = errors;
if(errors === _errs91){
if(data33 && typeof data33 == "object" && !Array.isArray(data33)){
for(const key13 in data33){
let data34 = data33[key13];
const _errs94 = errors;
if(errors === _errs94){
if(data34 && typeof data34 == "object" && !Array.isArray(data34)){
let missing7;
if((data34.type === undefined) && (missing7 = "type")){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/stores/additionalProperties/required",keyword:"required",params:{missingProperty: missing7},message:"must have required property '"+missing7+"'"}];
return false;
}
else {
const _errs96 = errors;
for(const key14 in data34){
if(!(func1.call(schema31.properties.stores.additionalProperties.properties, key14))){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/stores/additionalProperties/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key14},message:"must NOT have additional properties"}];
return false;
break;
}
}
if(_errs96 === errors){
if(data34.type !== undefined){
let data35 = data34.type;
const _errs97 = errors;
if(typeof data35 !== "string"){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/type",schemaPath:"#/properties/stores/additionalProperties/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!(((((((((((((data35 === "plist") || (data35 === "json")) || (data35 === "yaml")) || (data35 === "toml")) || (data35 === "ini")) || (data35 === "dotenv")) || (data35 === "userDefaults")) || (data35 === "appGroupUserDefaults")) || (data35 === "fileSystem")) || (data35 === "appGroupFileSystem")) || (data35 === "encryptedFileSystem")) || (data35 === "keychain")) || (data35 === "custom"))){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/type",schemaPath:"#/properties/stores/additionalProperties/properties/type/enum",keyword:"enum",params:{allowedValues: schema31.properties.stores.additionalProperties.properties.type.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid16 = _errs97 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.path !== undefined){
let data36 = data34.path;
const _errs99 = errors;
if(errors === _errs99){
if(typeof data36 === "string"){
if(data36.length < 1){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/path",schemaPath:"#/properties/stores/additionalProperties/properties/path/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"}];
return false;
}
}
else {
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/path",schemaPath:"#/properties/stores/additionalProperties/properties/path/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid16 = _errs99 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.dialect !== undefined){
let data37 = data34.dialect;
const _errs101 = errors;
if(typeof data37 !== "string"){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/dialect",schemaPath:"#/properties/stores/additionalProperties/properties/dialect/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!((((((data37 === "plain") || (data37 === "git")) || (data37 === "npmrc")) || (data37 === "aws")) || (data37 === "dotenv")) || (data37 === "shell"))){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/dialect",schemaPath:"#/properties/stores/additionalProperties/properties/dialect/enum",keyword:"enum",params:{allowedValues: schema31.properties.stores.additionalProperties.properties.dialect.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid16 = _errs101 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.suite !== undefined){
let data38 = data34.suite;
const _errs103 = errors;
if(errors === _errs103){
if(typeof data38 === "string"){
if(data38.length < 1){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/suite",schemaPath:"#/properties/stores/additionalProperties/properties/suite/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"}];
return false;
}
}
else {
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/suite",schemaPath:"#/properties/stores/additionalProperties/properties/suite/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid16 = _errs103 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.group !== undefined){
let data39 = data34.group;
const _errs105 = errors;
if(errors === _errs105){
if(typeof data39 === "string"){
if(data39.length < 1){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/group",schemaPath:"#/properties/stores/additionalProperties/properties/group/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"}];
return false;
}
}
else {
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/group",schemaPath:"#/properties/stores/additionalProperties/properties/group/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid16 = _errs105 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.directory !== undefined){
let data40 = data34.directory;
const _errs107 = errors;
if(errors === _errs107){
if(typeof data40 === "string"){
if(data40.length < 1){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/directory",schemaPath:"#/properties/stores/additionalProperties/properties/directory/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"}];
return false;
}
}
else {
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/directory",schemaPath:"#/properties/stores/additionalProperties/properties/directory/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid16 = _errs107 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.subDirectory !== undefined){
let data41 = data34.subDirectory;
const _errs109 = errors;
if(errors === _errs109){
if(typeof data41 === "string"){
if(data41.length < 1){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/subDirectory",schemaPath:"#/properties/stores/additionalProperties/properties/subDirectory/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"}];
return false;
}
}
else {
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/subDirectory",schemaPath:"#/properties/stores/additionalProperties/properties/subDirectory/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid16 = _errs109 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.service !== undefined){
let data42 = data34.service;
const _errs111 = errors;
if(errors === _errs111){
if(typeof data42 === "string"){
if(data42.length < 1){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/service",schemaPath:"#/properties/stores/additionalProperties/properties/service/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"}];
return false;
}
}
else {
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/service",schemaPath:"#/properties/stores/additionalProperties/properties/service/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid16 = _errs111 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.provider !== undefined){
let data43 = data34.provider;
const _errs113 = errors;
if(errors === _errs113){
if(typeof data43 === "string"){
if(data43.length < 1){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/provider",schemaPath:"#/properties/stores/additionalProperties/properties/provider/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"}];
return false;
}
}
else {
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/provider",schemaPath:"#/properties/stores/additionalProperties/properties/provider/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid16 = _errs113 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.options !== undefined){
let data44 = data34.options;
const _errs115 = errors;
if(!(data44 && typeof data44 == "object" && !Array.isArray(data44))){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/options",schemaPath:"#/properties/stores/additionalProperties/properties/options/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
var valid16 = _errs115 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.cipher !== undefined){
let data45 = data34.cipher;
const _errs117 = errors;
if(typeof data45 !== "string"){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/cipher",schemaPath:"#/properties/stores/additionalProperties/properties/cipher/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!((data45 === "chacha20-poly1305") || (data45 === "aes-256-gcm"))){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/cipher",schemaPath:"#/properties/stores/additionalProperties/properties/cipher/enum",keyword:"enum",params:{allowedValues: schema31.properties.stores.additionalProperties.properties.cipher.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid16 = _errs117 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.derivation !== undefined){
let data46 = data34.derivation;
const _errs119 = errors;
if(typeof data46 !== "string"){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/derivation",schemaPath:"#/properties/stores/additionalProperties/properties/derivation/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!((data46 === "hkdf-sha256") || (data46 === "pbkdf2-sha256"))){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/derivation",schemaPath:"#/properties/stores/additionalProperties/properties/derivation/enum",keyword:"enum",params:{allowedValues: schema31.properties.stores.additionalProperties.properties.derivation.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid16 = _errs119 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.iterations !== undefined){
let data47 = data34.iterations;
const _errs121 = errors;
if(!(((typeof data47 == "number") && (!(data47 % 1) && !isNaN(data47))) && (isFinite(data47)))){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/iterations",schemaPath:"#/properties/stores/additionalProperties/properties/iterations/type",keyword:"type",params:{type: "integer"},message:"must be integer"}];
return false;
}
if(errors === _errs121){
if((typeof data47 == "number") && (isFinite(data47))){
if(data47 > 100000000 || isNaN(data47)){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/iterations",schemaPath:"#/properties/stores/additionalProperties/properties/iterations/maximum",keyword:"maximum",params:{comparison: "<=", limit: 100000000},message:"must be <= 100000000"}];
return false;
}
else {
if(data47 < 1 || isNaN(data47)){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/iterations",schemaPath:"#/properties/stores/additionalProperties/properties/iterations/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1},message:"must be >= 1"}];
return false;
}
}
}
}
var valid16 = _errs121 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.salt !== undefined){
const _errs123 = errors;
if(typeof data34.salt !== "string"){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/salt",schemaPath:"#/properties/stores/additionalProperties/properties/salt/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid16 = _errs123 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.info !== undefined){
const _errs125 = errors;
if(typeof data34.info !== "string"){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/info",schemaPath:"#/properties/stores/additionalProperties/properties/info/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid16 = _errs125 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.keyMaterial !== undefined){
let data50 = data34.keyMaterial;
const _errs127 = errors;
const _errs128 = errors;
let valid17 = false;
const _errs129 = errors;
if(errors === _errs129){
if(data50 && typeof data50 == "object" && !Array.isArray(data50)){
let missing8;
if((data50.keychain === undefined) && (missing8 = "keychain")){
const err34 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/0/required",keyword:"required",params:{missingProperty: missing8},message:"must have required property '"+missing8+"'"};
if(vErrors === null){
vErrors = [err34];
}
else {
vErrors.push(err34);
}
errors++;
}
else {
const _errs131 = errors;
for(const key15 in data50){
if(!(key15 === "keychain")){
const err35 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/0/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key15},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err35];
}
else {
vErrors.push(err35);
}
errors++;
break;
}
}
if(_errs131 === errors){
if(data50.keychain !== undefined){
let data51 = data50.keychain;
const _errs132 = errors;
if(errors === _errs132){
if(data51 && typeof data51 == "object" && !Array.isArray(data51)){
const _errs134 = errors;
for(const key16 in data51){
if(!((key16 === "service") || (key16 === "account"))){
const err36 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/keychain",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/0/properties/keychain/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key16},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err36];
}
else {
vErrors.push(err36);
}
errors++;
break;
}
}
if(_errs134 === errors){
if(data51.service !== undefined){
let data52 = data51.service;
const _errs135 = errors;
if(errors === _errs135){
if(typeof data52 === "string"){
if(data52.length < 1){
const err37 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/keychain/service",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/0/properties/keychain/properties/service/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err37];
}
else {
vErrors.push(err37);
}
errors++;
}
}
else {
const err38 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/keychain/service",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/0/properties/keychain/properties/service/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err38];
}
else {
vErrors.push(err38);
}
errors++;
}
}
var valid19 = _errs135 === errors;
}
else {
var valid19 = true;
}
if(valid19){
if(data51.account !== undefined){
let data53 = data51.account;
const _errs137 = errors;
if(errors === _errs137){
if(typeof data53 === "string"){
if(data53.length < 1){
const err39 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/keychain/account",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/0/properties/keychain/properties/account/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err39];
}
else {
vErrors.push(err39);
}
errors++;
}
}
else {
const err40 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/keychain/account",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/0/properties/keychain/properties/account/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err40];
}
else {
vErrors.push(err40);
}
errors++;
}
}
var valid19 = _errs137 === errors;
}
else {
var valid19 = true;
}
}
}
}
else {
const err41 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/keychain",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/0/properties/keychain/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err41];
}
else {
vErrors.push(err41);
}
errors++;
}
}
}
}
}
}
else {
const err42 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/0/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err42];
}
else {
vErrors.push(err42);
}
errors++;
}
}
var _valid1 = _errs129 === errors;
valid17 = valid17 || _valid1;
if(_valid1){
var props1 = true;
}
const _errs139 = errors;
if(errors === _errs139){
if(data50 && typeof data50 == "object" && !Array.isArray(data50)){
let missing9;
if((data50.env === undefined) && (missing9 = "env")){
const err43 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/required",keyword:"required",params:{missingProperty: missing9},message:"must have required property '"+missing9+"'"};
if(vErrors === null){
vErrors = [err43];
}
else {
vErrors.push(err43);
}
errors++;
}
else {
const _errs141 = errors;
for(const key17 in data50){
if(!(key17 === "env")){
const err44 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key17},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err44];
}
else {
vErrors.push(err44);
}
errors++;
break;
}
}
if(_errs141 === errors){
if(data50.env !== undefined){
let data54 = data50.env;
const _errs142 = errors;
if(errors === _errs142){
if(typeof data54 === "string"){
if(data54.length < 1){
const err45 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/env",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/properties/env/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err45];
}
else {
vErrors.push(err45);
}
errors++;
}
}
else {
const err46 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/env",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/properties/env/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err46];
}
else {
vErrors.push(err46);
}
errors++;
}
}
}
}
}
}
else {
const err47 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err47];
}
else {
vErrors.push(err47);
}
errors++;
}
}
var _valid1 = _errs139 === errors;
valid17 = valid17 || _valid1;
if(_valid1){
if(props1 !== true){
props1 = true;
}
}
const _errs144 = errors;
if(errors === _errs144){
if(data50 && typeof data50 == "object" && !Array.isArray(data50)){
let missing10;
if((data50.file === undefined) && (missing10 = "file")){
const err48 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/2/required",keyword:"required",params:{missingProperty: missing10},message:"must have required property '"+missing10+"'"};
if(vErrors === null){
vErrors = [err48];
}
else {
vErrors.push(err48);
}
errors++;
}
else {
const _errs146 = errors;
for(const key18 in data50){
if(!(key18 === "file")){
const err49 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/2/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key18},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err49];
}
else {
vErrors.push(err49);
}
errors++;
break;
}
}
if(_errs146 === errors){
if(data50.file !== undefined){
let data55 = data50.file;
const _errs147 = errors;
if(errors === _errs147){
if(typeof data55 === "string"){
if(data55.length < 1){
const err50 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/file",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/2/properties/file/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err50];
}
else {
vErrors.push(err50);
}
errors++;
}
}
else {
const err51 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/file",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/2/properties/file/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err51];
}
else {
vErrors.push(err51);
}
errors++;
}
}
}
}
}
}
else {
const err52 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/2/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err52];
}
else {
vErrors.push(err52);
}
errors++;
}
}
var _valid1 = _errs144 === errors;
valid17 = valid17 || _valid1;
if(_valid1){
if(props1 !== true){
props1 = true;
}
}
const _errs149 = errors;
if(errors === _errs149){
if(data50 && typeof data50 == "object" && !Array.isArray(data50)){
let missing11;
if((data50.command === undefined) && (missing11 = "command")){
const err53 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/3/required",keyword:"required",params:{missingProperty: missing11},message:"must have required property '"+missing11+"'"};
if(vErrors === null){
vErrors = [err53];
}
else {
vErrors.push(err53);
}
errors++;
}
else {
const _errs151 = errors;
for(const key19 in data50){
if(!(key19 === "command")){
const err54 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/3/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key19},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err54];
}
else {
vErrors.push(err54);
}
errors++;
break;
}
}
if(_errs151 === errors){
if(data50.command !== undefined){
let data56 = data50.command;
const _errs152 = errors;
if(errors === _errs152){
if(Array.isArray(data56)){
if(data56.length < 1){
const err55 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/command",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/3/properties/command/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items"};
if(vErrors === null){
vErrors = [err55];
}
else {
vErrors.push(err55);
}
errors++;
}
else {
var valid23 = true;
const len1 = data56.length;
for(let i1=0; i1<len1; i1++){
const _errs154 = errors;
if(typeof data56[i1] !== "string"){
const err56 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/command/" + i1,schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/3/properties/command/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err56];
}
else {
vErrors.push(err56);
}
errors++;
}
var valid23 = _errs154 === errors;
if(!valid23){
break;
}
}
}
}
else {
const err57 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/command",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/3/properties/command/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err57];
}
else {
vErrors.push(err57);
}
errors++;
}
}
}
}
}
}
else {
const err58 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/3/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err58];
}
else {
vErrors.push(err58);
}
errors++;
}
}
var _valid1 = _errs149 === errors;
valid17 = valid17 || _valid1;
if(_valid1){
if(props1 !== true){
props1 = true;
}
}
const _errs156 = errors;
if(errors === _errs156){
if(data50 && typeof data50 == "object" && !Array.isArray(data50)){
let missing12;
if((data50.provider === undefined) && (missing12 = "provider")){
const err59 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/4/required",keyword:"required",params:{missingProperty: missing12},message:"must have required property '"+missing12+"'"};
if(vErrors === null){
vErrors = [err59];
}
else {
vErrors.push(err59);
}
errors++;
}
else {
const _errs158 = errors;
for(const key20 in data50){
if(!(key20 === "provider")){
const err60 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/4/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key20},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err60];
}
else {
vErrors.push(err60);
}
errors++;
break;
}
}
if(_errs158 === errors){
if(data50.provider !== undefined){
let data58 = data50.provider;
const _errs159 = errors;
if(errors === _errs159){
if(typeof data58 === "string"){
if(data58.length < 1){
const err61 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/provider",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/4/properties/provider/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err61];
}
else {
vErrors.push(err61);
}
errors++;
}
}
else {
const err62 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/provider",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/4/properties/provider/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err62];
}
else {
vErrors.push(err62);
}
errors++;
}
}
}
}
}
}
else {
const err63 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/4/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err63];
}
else {
vErrors.push(err63);
}
errors++;
}
}
var _valid1 = _errs156 === errors;
valid17 = valid17 || _valid1;
if(_valid1){
if(props1 !== true){
props1 = true;
}
}
if(!valid17){
const err64 = {instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf"};
if(vErrors === null){
vErrors = [err64];
}
else {
vErrors.push(err64);
}
errors++;
validate20.errors = vErrors;
return false;
}
else {
errors = _errs128;
if(vErrors !== null){
if(_errs128){
vErrors.length = _errs128;
}
else {
vErrors = null;
}
}
}
var valid16 = _errs127 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.accessibility !== undefined){
let data59 = data34.accessibility;
const _errs161 = errors;
if(typeof data59 !== "string"){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/accessibility",schemaPath:"#/properties/stores/additionalProperties/properties/accessibility/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!(((((((data59 === "whenUnlocked") || (data59 === "whenUnlockedThisDeviceOnly")) || (data59 === "afterFirstUnlock")) || (data59 === "afterFirstUnlockThisDeviceOnly")) || (data59 === "always")) || (data59 === "alwaysThisDeviceOnly")) || (data59 === "whenPasscodeSetThisDeviceOnly"))){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/accessibility",schemaPath:"#/properties/stores/additionalProperties/properties/accessibility/enum",keyword:"enum",params:{allowedValues: schema31.properties.stores.additionalProperties.properties.accessibility.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid16 = _errs161 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.accessControl !== undefined){
let data60 = data34.accessControl;
const _errs163 = errors;
if(typeof data60 !== "string"){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/accessControl",schemaPath:"#/properties/stores/additionalProperties/properties/accessControl/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!((((((data60 === "userPresence") || (data60 === "biometryAny")) || (data60 === "biometryCurrentSet")) || (data60 === "devicePasscode")) || (data60 === "biometryAnyOrDevicePasscode")) || (data60 === "biometryCurrentSetOrDevicePasscode"))){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/accessControl",schemaPath:"#/properties/stores/additionalProperties/properties/accessControl/enum",keyword:"enum",params:{allowedValues: schema31.properties.stores.additionalProperties.properties.accessControl.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid16 = _errs163 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.enforce !== undefined){
const _errs165 = errors;
if(typeof data34.enforce !== "boolean"){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/enforce",schemaPath:"#/properties/stores/additionalProperties/properties/enforce/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"}];
return false;
}
var valid16 = _errs165 === errors;
}
else {
var valid16 = true;
}
if(valid16){
if(data34.base !== undefined){
let data62 = data34.base;
const _errs167 = errors;
if(errors === _errs167){
if(typeof data62 === "string"){
if(data62.length < 1){
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/base",schemaPath:"#/properties/stores/additionalProperties/properties/base/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"}];
return false;
}
}
else {
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1")+"/base",schemaPath:"#/properties/stores/additionalProperties/properties/base/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid16 = _errs167 === errors;
}
else {
var valid16 = true;
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
else {
validate20.errors = [{instancePath:instancePath+"/stores/" + key13.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/stores/additionalProperties/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
var valid15 = _errs94 === errors;
if(!valid15){
break;
}
}
}
else {
validate20.errors = [{instancePath:instancePath+"/stores",schemaPath:"#/properties/stores/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
var valid0 = _errs91 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.operations !== undefined){
let data63 = data.operations;
const _errs169 = errors;
if(errors === _errs169){
if(Array.isArray(data63)){
var valid25 = true;
const len2 = data63.length;
for(let i2=0; i2<len2; i2++){
let data64 = data63[i2];
const _errs171 = errors;
const _errs172 = errors;
let valid26 = false;
const _errs173 = errors;
if(errors === _errs173){
if(data64 && typeof data64 == "object" && !Array.isArray(data64)){
let missing13;
if((((((data64.id === undefined) && (missing13 = "id")) || ((data64.op === undefined) && (missing13 = "op"))) || ((data64.needs === undefined) && (missing13 = "needs"))) || ((data64.with === undefined) && (missing13 = "with"))) || ((data64.undo === undefined) && (missing13 = "undo"))){
const err65 = {instancePath:instancePath+"/operations/" + i2,schemaPath:"#/properties/operations/items/anyOf/0/required",keyword:"required",params:{missingProperty: missing13},message:"must have required property '"+missing13+"'"};
if(vErrors === null){
vErrors = [err65];
}
else {
vErrors.push(err65);
}
errors++;
}
else {
const _errs175 = errors;
for(const key21 in data64){
if(!(((((key21 === "id") || (key21 === "op")) || (key21 === "needs")) || (key21 === "with")) || (key21 === "undo"))){
const err66 = {instancePath:instancePath+"/operations/" + i2,schemaPath:"#/properties/operations/items/anyOf/0/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key21},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err66];
}
else {
vErrors.push(err66);
}
errors++;
break;
}
}
if(_errs175 === errors){
if(data64.id !== undefined){
let data65 = data64.id;
const _errs176 = errors;
if(errors === _errs176){
if(typeof data65 === "string"){
if(data65.length < 1){
const err67 = {instancePath:instancePath+"/operations/" + i2+"/id",schemaPath:"#/properties/operations/items/anyOf/0/properties/id/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err67];
}
else {
vErrors.push(err67);
}
errors++;
}
}
else {
const err68 = {instancePath:instancePath+"/operations/" + i2+"/id",schemaPath:"#/properties/operations/items/anyOf/0/properties/id/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err68];
}
else {
vErrors.push(err68);
}
errors++;
}
}
var valid27 = _errs176 === errors;
}
else {
var valid27 = true;
}
if(valid27){
if(data64.op !== undefined){
let data66 = data64.op;
const _errs178 = errors;
if(typeof data66 !== "string"){
const err69 = {instancePath:instancePath+"/operations/" + i2+"/op",schemaPath:"#/properties/operations/items/anyOf/0/properties/op/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err69];
}
else {
vErrors.push(err69);
}
errors++;
}
if(!(((data66 === "linkDirectory") || (data66 === "moveDirectory")) || (data66 === "restoreDirectory"))){
const err70 = {instancePath:instancePath+"/operations/" + i2+"/op",schemaPath:"#/properties/operations/items/anyOf/0/properties/op/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[0].properties.op.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err70];
}
else {
vErrors.push(err70);
}
errors++;
}
var valid27 = _errs178 === errors;
}
else {
var valid27 = true;
}
if(valid27){
if(data64.needs !== undefined){
let data67 = data64.needs;
const _errs180 = errors;
if(errors === _errs180){
if(Array.isArray(data67)){
var valid28 = true;
const len3 = data67.length;
for(let i3=0; i3<len3; i3++){
const _errs182 = errors;
if(typeof data67[i3] !== "string"){
const err71 = {instancePath:instancePath+"/operations/" + i2+"/needs/" + i3,schemaPath:"#/properties/operations/items/anyOf/0/properties/needs/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err71];
}
else {
vErrors.push(err71);
}
errors++;
}
var valid28 = _errs182 === errors;
if(!valid28){
break;
}
}
}
else {
const err72 = {instancePath:instancePath+"/operations/" + i2+"/needs",schemaPath:"#/properties/operations/items/anyOf/0/properties/needs/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err72];
}
else {
vErrors.push(err72);
}
errors++;
}
}
var valid27 = _errs180 === errors;
}
else {
var valid27 = true;
}
if(valid27){
if(data64.with !== undefined){
let data69 = data64.with;
const _errs184 = errors;
if(errors === _errs184){
if(data69 && typeof data69 == "object" && !Array.isArray(data69)){
let missing14;
if((data69.state === undefined) && (missing14 = "state")){
const err73 = {instancePath:instancePath+"/operations/" + i2+"/with",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/required",keyword:"required",params:{missingProperty: missing14},message:"must have required property '"+missing14+"'"};
if(vErrors === null){
vErrors = [err73];
}
else {
vErrors.push(err73);
}
errors++;
}
else {
const _errs186 = errors;
for(const key22 in data69){
if(!(func1.call(schema31.properties.operations.items.anyOf[0].properties.with.properties, key22))){
const err74 = {instancePath:instancePath+"/operations/" + i2+"/with",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key22},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err74];
}
else {
vErrors.push(err74);
}
errors++;
break;
}
}
if(_errs186 === errors){
if(data69.path !== undefined){
let data70 = data69.path;
const _errs187 = errors;
if(errors === _errs187){
if(typeof data70 === "string"){
if(data70.length < 1){
const err75 = {instancePath:instancePath+"/operations/" + i2+"/with/path",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/path/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err75];
}
else {
vErrors.push(err75);
}
errors++;
}
}
else {
const err76 = {instancePath:instancePath+"/operations/" + i2+"/with/path",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/path/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err76];
}
else {
vErrors.push(err76);
}
errors++;
}
}
var valid29 = _errs187 === errors;
}
else {
var valid29 = true;
}
if(valid29){
if(data69.type !== undefined){
let data71 = data69.type;
const _errs189 = errors;
if(typeof data71 !== "string"){
const err77 = {instancePath:instancePath+"/operations/" + i2+"/with/type",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err77];
}
else {
vErrors.push(err77);
}
errors++;
}
if(!((((((((((((data71 === "applicationSupport") || (data71 === "preferences")) || (data71 === "containers")) || (data71 === "groupContainers")) || (data71 === "caches")) || (data71 === "webKit")) || (data71 === "httpStorages")) || (data71 === "applicationScripts")) || (data71 === "logs")) || (data71 === "savedState")) || (data71 === "dotFolder")) || (data71 === "custom"))){
const err78 = {instancePath:instancePath+"/operations/" + i2+"/with/type",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/type/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[0].properties.with.properties.type.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err78];
}
else {
vErrors.push(err78);
}
errors++;
}
var valid29 = _errs189 === errors;
}
else {
var valid29 = true;
}
if(valid29){
if(data69.name !== undefined){
let data72 = data69.name;
const _errs191 = errors;
if(errors === _errs191){
if(typeof data72 === "string"){
if(data72.length < 1){
const err79 = {instancePath:instancePath+"/operations/" + i2+"/with/name",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/name/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err79];
}
else {
vErrors.push(err79);
}
errors++;
}
}
else {
const err80 = {instancePath:instancePath+"/operations/" + i2+"/with/name",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/name/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err80];
}
else {
vErrors.push(err80);
}
errors++;
}
}
var valid29 = _errs191 === errors;
}
else {
var valid29 = true;
}
if(valid29){
if(data69.volume !== undefined){
let data73 = data69.volume;
const _errs193 = errors;
if(errors === _errs193){
if(typeof data73 === "string"){
if(data73.length < 1){
const err81 = {instancePath:instancePath+"/operations/" + i2+"/with/volume",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/volume/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err81];
}
else {
vErrors.push(err81);
}
errors++;
}
}
else {
const err82 = {instancePath:instancePath+"/operations/" + i2+"/with/volume",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/volume/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err82];
}
else {
vErrors.push(err82);
}
errors++;
}
}
var valid29 = _errs193 === errors;
}
else {
var valid29 = true;
}
if(valid29){
if(data69.as !== undefined){
let data74 = data69.as;
const _errs195 = errors;
if(errors === _errs195){
if(typeof data74 === "string"){
if(data74.length < 1){
const err83 = {instancePath:instancePath+"/operations/" + i2+"/with/as",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/as/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err83];
}
else {
vErrors.push(err83);
}
errors++;
}
}
else {
const err84 = {instancePath:instancePath+"/operations/" + i2+"/with/as",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/as/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err84];
}
else {
vErrors.push(err84);
}
errors++;
}
}
var valid29 = _errs195 === errors;
}
else {
var valid29 = true;
}
if(valid29){
if(data69.state !== undefined){
let data75 = data69.state;
const _errs197 = errors;
if(typeof data75 !== "string"){
const err85 = {instancePath:instancePath+"/operations/" + i2+"/with/state",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/state/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err85];
}
else {
vErrors.push(err85);
}
errors++;
}
if(!(((data75 === "linked") || (data75 === "local")) || (data75 === "moved"))){
const err86 = {instancePath:instancePath+"/operations/" + i2+"/with/state",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/state/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[0].properties.with.properties.state.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err86];
}
else {
vErrors.push(err86);
}
errors++;
}
var valid29 = _errs197 === errors;
}
else {
var valid29 = true;
}
if(valid29){
if(data69.create !== undefined){
const _errs199 = errors;
if(typeof data69.create !== "boolean"){
const err87 = {instancePath:instancePath+"/operations/" + i2+"/with/create",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/create/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"};
if(vErrors === null){
vErrors = [err87];
}
else {
vErrors.push(err87);
}
errors++;
}
var valid29 = _errs199 === errors;
}
else {
var valid29 = true;
}
if(valid29){
if(data69.adopt !== undefined){
const _errs201 = errors;
if(typeof data69.adopt !== "boolean"){
const err88 = {instancePath:instancePath+"/operations/" + i2+"/with/adopt",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/adopt/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"};
if(vErrors === null){
vErrors = [err88];
}
else {
vErrors.push(err88);
}
errors++;
}
var valid29 = _errs201 === errors;
}
else {
var valid29 = true;
}
if(valid29){
if(data69.onConflict !== undefined){
let data78 = data69.onConflict;
const _errs203 = errors;
if(typeof data78 !== "string"){
const err89 = {instancePath:instancePath+"/operations/" + i2+"/with/onConflict",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/onConflict/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err89];
}
else {
vErrors.push(err89);
}
errors++;
}
if(!(((data78 === "fail") || (data78 === "keepLocal")) || (data78 === "keepVolume"))){
const err90 = {instancePath:instancePath+"/operations/" + i2+"/with/onConflict",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/onConflict/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[0].properties.with.properties.onConflict.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err90];
}
else {
vErrors.push(err90);
}
errors++;
}
var valid29 = _errs203 === errors;
}
else {
var valid29 = true;
}
if(valid29){
if(data69.verify !== undefined){
let data79 = data69.verify;
const _errs205 = errors;
if(typeof data79 !== "string"){
const err91 = {instancePath:instancePath+"/operations/" + i2+"/with/verify",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/verify/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err91];
}
else {
vErrors.push(err91);
}
errors++;
}
if(!((data79 === "content") || (data79 === "device"))){
const err92 = {instancePath:instancePath+"/operations/" + i2+"/with/verify",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/verify/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[0].properties.with.properties.verify.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err92];
}
else {
vErrors.push(err92);
}
errors++;
}
var valid29 = _errs205 === errors;
}
else {
var valid29 = true;
}
if(valid29){
if(data69.allowInUse !== undefined){
const _errs207 = errors;
if(typeof data69.allowInUse !== "boolean"){
const err93 = {instancePath:instancePath+"/operations/" + i2+"/with/allowInUse",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/allowInUse/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"};
if(vErrors === null){
vErrors = [err93];
}
else {
vErrors.push(err93);
}
errors++;
}
var valid29 = _errs207 === errors;
}
else {
var valid29 = true;
}
if(valid29){
if(data69.allowLoss !== undefined){
let data81 = data69.allowLoss;
const _errs209 = errors;
if(errors === _errs209){
if(Array.isArray(data81)){
var valid30 = true;
const len4 = data81.length;
for(let i4=0; i4<len4; i4++){
let data82 = data81[i4];
const _errs211 = errors;
if(typeof data82 !== "string"){
const err94 = {instancePath:instancePath+"/operations/" + i2+"/with/allowLoss/" + i4,schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/allowLoss/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err94];
}
else {
vErrors.push(err94);
}
errors++;
}
if(!((((((((data82 === "symlinks") || (data82 === "hardLinks")) || (data82 === "modes")) || (data82 === "owners")) || (data82 === "xattrs")) || (data82 === "acls")) || (data82 === "specialFiles")) || (data82 === "flags"))){
const err95 = {instancePath:instancePath+"/operations/" + i2+"/with/allowLoss/" + i4,schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/allowLoss/items/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[0].properties.with.properties.allowLoss.items.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err95];
}
else {
vErrors.push(err95);
}
errors++;
}
var valid30 = _errs211 === errors;
if(!valid30){
break;
}
}
}
else {
const err96 = {instancePath:instancePath+"/operations/" + i2+"/with/allowLoss",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/allowLoss/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err96];
}
else {
vErrors.push(err96);
}
errors++;
}
}
var valid29 = _errs209 === errors;
}
else {
var valid29 = true;
}
if(valid29){
if(data69.allowProtected !== undefined){
const _errs213 = errors;
if(typeof data69.allowProtected !== "boolean"){
const err97 = {instancePath:instancePath+"/operations/" + i2+"/with/allowProtected",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/allowProtected/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"};
if(vErrors === null){
vErrors = [err97];
}
else {
vErrors.push(err97);
}
errors++;
}
var valid29 = _errs213 === errors;
}
else {
var valid29 = true;
}
if(valid29){
if(data69.description !== undefined){
const _errs215 = errors;
if(typeof data69.description !== "string"){
const err98 = {instancePath:instancePath+"/operations/" + i2+"/with/description",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/description/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err98];
}
else {
vErrors.push(err98);
}
errors++;
}
var valid29 = _errs215 === errors;
}
else {
var valid29 = true;
}
if(valid29){
if(data69.when !== undefined){
let data85 = data69.when;
const _errs217 = errors;
if(errors === _errs217){
if(typeof data85 === "string"){
if(data85.length < 1){
const err99 = {instancePath:instancePath+"/operations/" + i2+"/with/when",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/when/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err99];
}
else {
vErrors.push(err99);
}
errors++;
}
}
else {
const err100 = {instancePath:instancePath+"/operations/" + i2+"/with/when",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/when/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err100];
}
else {
vErrors.push(err100);
}
errors++;
}
}
var valid29 = _errs217 === errors;
}
else {
var valid29 = true;
}
if(valid29){
if(data69.base !== undefined){
let data86 = data69.base;
const _errs219 = errors;
if(errors === _errs219){
if(typeof data86 === "string"){
if(data86.length < 1){
const err101 = {instancePath:instancePath+"/operations/" + i2+"/with/base",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/base/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err101];
}
else {
vErrors.push(err101);
}
errors++;
}
}
else {
const err102 = {instancePath:instancePath+"/operations/" + i2+"/with/base",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/properties/base/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err102];
}
else {
vErrors.push(err102);
}
errors++;
}
}
var valid29 = _errs219 === errors;
}
else {
var valid29 = true;
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
else {
const err103 = {instancePath:instancePath+"/operations/" + i2+"/with",schemaPath:"#/properties/operations/items/anyOf/0/properties/with/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err103];
}
else {
vErrors.push(err103);
}
errors++;
}
}
var valid27 = _errs184 === errors;
}
else {
var valid27 = true;
}
if(valid27){
if(data64.undo !== undefined){
let data87 = data64.undo;
const _errs221 = errors;
if(errors === _errs221){
if(data87 && typeof data87 == "object" && !Array.isArray(data87)){
let missing15;
if((data87.op === undefined) && (missing15 = "op")){
const err104 = {instancePath:instancePath+"/operations/" + i2+"/undo",schemaPath:"#/properties/operations/items/anyOf/0/properties/undo/required",keyword:"required",params:{missingProperty: missing15},message:"must have required property '"+missing15+"'"};
if(vErrors === null){
vErrors = [err104];
}
else {
vErrors.push(err104);
}
errors++;
}
else {
const _errs223 = errors;
for(const key23 in data87){
if(!(key23 === "op")){
const err105 = {instancePath:instancePath+"/operations/" + i2+"/undo",schemaPath:"#/properties/operations/items/anyOf/0/properties/undo/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key23},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err105];
}
else {
vErrors.push(err105);
}
errors++;
break;
}
}
if(_errs223 === errors){
if(data87.op !== undefined){
let data88 = data87.op;
if(typeof data88 !== "string"){
const err106 = {instancePath:instancePath+"/operations/" + i2+"/undo/op",schemaPath:"#/properties/operations/items/anyOf/0/properties/undo/properties/op/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err106];
}
else {
vErrors.push(err106);
}
errors++;
}
if(!((data88 === "restoreDirectory") || (data88 === "linkDirectory"))){
const err107 = {instancePath:instancePath+"/operations/" + i2+"/undo/op",schemaPath:"#/properties/operations/items/anyOf/0/properties/undo/properties/op/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[0].properties.undo.properties.op.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err107];
}
else {
vErrors.push(err107);
}
errors++;
}
}
}
}
}
else {
const err108 = {instancePath:instancePath+"/operations/" + i2+"/undo",schemaPath:"#/properties/operations/items/anyOf/0/properties/undo/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err108];
}
else {
vErrors.push(err108);
}
errors++;
}
}
var valid27 = _errs221 === errors;
}
else {
var valid27 = true;
}
}
}
}
}
}
}
}
else {
const err109 = {instancePath:instancePath+"/operations/" + i2,schemaPath:"#/properties/operations/items/anyOf/0/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err109];
}
else {
vErrors.push(err109);
}
errors++;
}
}
var _valid2 = _errs173 === errors;
valid26 = valid26 || _valid2;
if(_valid2){
var props2 = true;
}
const _errs226 = errors;
if(errors === _errs226){
if(data64 && typeof data64 == "object" && !Array.isArray(data64)){
let missing16;
if((((((data64.id === undefined) && (missing16 = "id")) || ((data64.op === undefined) && (missing16 = "op"))) || ((data64.needs === undefined) && (missing16 = "needs"))) || ((data64.with === undefined) && (missing16 = "with"))) || ((data64.undo === undefined) && (missing16 = "undo"))){
const err110 = {instancePath:instancePath+"/operations/" + i2,schemaPath:"#/properties/operations/items/anyOf/1/required",keyword:"required",params:{missingProperty: missing16},message:"must have required property '"+missing16+"'"};
if(vErrors === null){
vErrors = [err110];
}
else {
vErrors.push(err110);
}
errors++;
}
else {
const _errs228 = errors;
for(const key24 in data64){
if(!(((((key24 === "id") || (key24 === "op")) || (key24 === "needs")) || (key24 === "with")) || (key24 === "undo"))){
const err111 = {instancePath:instancePath+"/operations/" + i2,schemaPath:"#/properties/operations/items/anyOf/1/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key24},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err111];
}
else {
vErrors.push(err111);
}
errors++;
break;
}
}
if(_errs228 === errors){
if(data64.id !== undefined){
let data89 = data64.id;
const _errs229 = errors;
if(errors === _errs229){
if(typeof data89 === "string"){
if(data89.length < 1){
const err112 = {instancePath:instancePath+"/operations/" + i2+"/id",schemaPath:"#/properties/operations/items/anyOf/1/properties/id/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err112];
}
else {
vErrors.push(err112);
}
errors++;
}
}
else {
const err113 = {instancePath:instancePath+"/operations/" + i2+"/id",schemaPath:"#/properties/operations/items/anyOf/1/properties/id/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err113];
}
else {
vErrors.push(err113);
}
errors++;
}
}
var valid32 = _errs229 === errors;
}
else {
var valid32 = true;
}
if(valid32){
if(data64.op !== undefined){
let data90 = data64.op;
const _errs231 = errors;
if(typeof data90 !== "string"){
const err114 = {instancePath:instancePath+"/operations/" + i2+"/op",schemaPath:"#/properties/operations/items/anyOf/1/properties/op/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err114];
}
else {
vErrors.push(err114);
}
errors++;
}
if(!((data90 === "writeKey") || (data90 === "declareKey"))){
const err115 = {instancePath:instancePath+"/operations/" + i2+"/op",schemaPath:"#/properties/operations/items/anyOf/1/properties/op/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.op.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err115];
}
else {
vErrors.push(err115);
}
errors++;
}
var valid32 = _errs231 === errors;
}
else {
var valid32 = true;
}
if(valid32){
if(data64.needs !== undefined){
let data91 = data64.needs;
const _errs233 = errors;
if(errors === _errs233){
if(Array.isArray(data91)){
var valid33 = true;
const len5 = data91.length;
for(let i5=0; i5<len5; i5++){
const _errs235 = errors;
if(typeof data91[i5] !== "string"){
const err116 = {instancePath:instancePath+"/operations/" + i2+"/needs/" + i5,schemaPath:"#/properties/operations/items/anyOf/1/properties/needs/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err116];
}
else {
vErrors.push(err116);
}
errors++;
}
var valid33 = _errs235 === errors;
if(!valid33){
break;
}
}
}
else {
const err117 = {instancePath:instancePath+"/operations/" + i2+"/needs",schemaPath:"#/properties/operations/items/anyOf/1/properties/needs/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err117];
}
else {
vErrors.push(err117);
}
errors++;
}
}
var valid32 = _errs233 === errors;
}
else {
var valid32 = true;
}
if(valid32){
if(data64.with !== undefined){
let data93 = data64.with;
const _errs237 = errors;
if(errors === _errs237){
if(data93 && typeof data93 == "object" && !Array.isArray(data93)){
let missing17;
if(((data93.store === undefined) && (missing17 = "store")) || ((data93.key === undefined) && (missing17 = "key"))){
const err118 = {instancePath:instancePath+"/operations/" + i2+"/with",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/required",keyword:"required",params:{missingProperty: missing17},message:"must have required property '"+missing17+"'"};
if(vErrors === null){
vErrors = [err118];
}
else {
vErrors.push(err118);
}
errors++;
}
else {
const _errs239 = errors;
for(const key25 in data93){
if(!(func1.call(schema31.properties.operations.items.anyOf[1].properties.with.properties, key25))){
const err119 = {instancePath:instancePath+"/operations/" + i2+"/with",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key25},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err119];
}
else {
vErrors.push(err119);
}
errors++;
break;
}
}
if(_errs239 === errors){
if(data93.store !== undefined){
let data94 = data93.store;
const _errs240 = errors;
if(errors === _errs240){
if(typeof data94 === "string"){
if(data94.length < 1){
const err120 = {instancePath:instancePath+"/operations/" + i2+"/with/store",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/store/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err120];
}
else {
vErrors.push(err120);
}
errors++;
}
}
else {
const err121 = {instancePath:instancePath+"/operations/" + i2+"/with/store",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/store/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err121];
}
else {
vErrors.push(err121);
}
errors++;
}
}
var valid34 = _errs240 === errors;
}
else {
var valid34 = true;
}
if(valid34){
if(data93.key !== undefined){
let data95 = data93.key;
const _errs242 = errors;
if(errors === _errs242){
if(Array.isArray(data95)){
if(data95.length < 1){
const err122 = {instancePath:instancePath+"/operations/" + i2+"/with/key",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/key/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items"};
if(vErrors === null){
vErrors = [err122];
}
else {
vErrors.push(err122);
}
errors++;
}
else {
var valid35 = true;
const len6 = data95.length;
for(let i6=0; i6<len6; i6++){
const _errs244 = errors;
if(typeof data95[i6] !== "string"){
const err123 = {instancePath:instancePath+"/operations/" + i2+"/with/key/" + i6,schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/key/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err123];
}
else {
vErrors.push(err123);
}
errors++;
}
var valid35 = _errs244 === errors;
if(!valid35){
break;
}
}
}
}
else {
const err124 = {instancePath:instancePath+"/operations/" + i2+"/with/key",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/key/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err124];
}
else {
vErrors.push(err124);
}
errors++;
}
}
var valid34 = _errs242 === errors;
}
else {
var valid34 = true;
}
if(valid34){
if(data93.type !== undefined){
let data97 = data93.type;
const _errs246 = errors;
if(typeof data97 !== "string"){
const err125 = {instancePath:instancePath+"/operations/" + i2+"/with/type",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err125];
}
else {
vErrors.push(err125);
}
errors++;
}
if(!((((((((data97 === "string") || (data97 === "integer")) || (data97 === "number")) || (data97 === "boolean")) || (data97 === "date")) || (data97 === "data")) || (data97 === "array")) || (data97 === "object"))){
const err126 = {instancePath:instancePath+"/operations/" + i2+"/with/type",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/type/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.type.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err126];
}
else {
vErrors.push(err126);
}
errors++;
}
var valid34 = _errs246 === errors;
}
else {
var valid34 = true;
}
if(valid34){
if(data93.schema !== undefined){
let data98 = data93.schema;
const _errs248 = errors;
if(!(data98 && typeof data98 == "object" && !Array.isArray(data98))){
const err127 = {instancePath:instancePath+"/operations/" + i2+"/with/schema",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/schema/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err127];
}
else {
vErrors.push(err127);
}
errors++;
}
var valid34 = _errs248 === errors;
}
else {
var valid34 = true;
}
if(valid34){
if(data93.serializer !== undefined){
let data99 = data93.serializer;
const _errs250 = errors;
if(errors === _errs250){
if(typeof data99 === "string"){
if(data99.length < 1){
const err128 = {instancePath:instancePath+"/operations/" + i2+"/with/serializer",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/serializer/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err128];
}
else {
vErrors.push(err128);
}
errors++;
}
}
else {
const err129 = {instancePath:instancePath+"/operations/" + i2+"/with/serializer",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/serializer/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err129];
}
else {
vErrors.push(err129);
}
errors++;
}
}
var valid34 = _errs250 === errors;
}
else {
var valid34 = true;
}
if(valid34){
if(data93.security !== undefined){
let data100 = data93.security;
const _errs252 = errors;
if(errors === _errs252){
if(data100 && typeof data100 == "object" && !Array.isArray(data100)){
let missing18;
if((data100.type === undefined) && (missing18 = "type")){
const err130 = {instancePath:instancePath+"/operations/" + i2+"/with/security",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/required",keyword:"required",params:{missingProperty: missing18},message:"must have required property '"+missing18+"'"};
if(vErrors === null){
vErrors = [err130];
}
else {
vErrors.push(err130);
}
errors++;
}
else {
const _errs254 = errors;
for(const key26 in data100){
if(!(func1.call(schema31.properties.operations.items.anyOf[1].properties.with.properties.security.properties, key26))){
const err131 = {instancePath:instancePath+"/operations/" + i2+"/with/security",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key26},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err131];
}
else {
vErrors.push(err131);
}
errors++;
break;
}
}
if(_errs254 === errors){
if(data100.type !== undefined){
let data101 = data100.type;
const _errs255 = errors;
if(typeof data101 !== "string"){
const err132 = {instancePath:instancePath+"/operations/" + i2+"/with/security/type",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err132];
}
else {
vErrors.push(err132);
}
errors++;
}
if(!(((data101 === "none") || (data101 === "keychain")) || (data101 === "encrypted"))){
const err133 = {instancePath:instancePath+"/operations/" + i2+"/with/security/type",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/type/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.security.properties.type.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err133];
}
else {
vErrors.push(err133);
}
errors++;
}
var valid36 = _errs255 === errors;
}
else {
var valid36 = true;
}
if(valid36){
if(data100.cipher !== undefined){
let data102 = data100.cipher;
const _errs257 = errors;
if(typeof data102 !== "string"){
const err134 = {instancePath:instancePath+"/operations/" + i2+"/with/security/cipher",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/cipher/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err134];
}
else {
vErrors.push(err134);
}
errors++;
}
if(!((data102 === "chacha20-poly1305") || (data102 === "aes-256-gcm"))){
const err135 = {instancePath:instancePath+"/operations/" + i2+"/with/security/cipher",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/cipher/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.security.properties.cipher.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err135];
}
else {
vErrors.push(err135);
}
errors++;
}
var valid36 = _errs257 === errors;
}
else {
var valid36 = true;
}
if(valid36){
if(data100.derivation !== undefined){
let data103 = data100.derivation;
const _errs259 = errors;
if(typeof data103 !== "string"){
const err136 = {instancePath:instancePath+"/operations/" + i2+"/with/security/derivation",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/derivation/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err136];
}
else {
vErrors.push(err136);
}
errors++;
}
if(!((data103 === "hkdf-sha256") || (data103 === "pbkdf2-sha256"))){
const err137 = {instancePath:instancePath+"/operations/" + i2+"/with/security/derivation",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/derivation/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.security.properties.derivation.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err137];
}
else {
vErrors.push(err137);
}
errors++;
}
var valid36 = _errs259 === errors;
}
else {
var valid36 = true;
}
if(valid36){
if(data100.iterations !== undefined){
let data104 = data100.iterations;
const _errs261 = errors;
if(!(((typeof data104 == "number") && (!(data104 % 1) && !isNaN(data104))) && (isFinite(data104)))){
const err138 = {instancePath:instancePath+"/operations/" + i2+"/with/security/iterations",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/iterations/type",keyword:"type",params:{type: "integer"},message:"must be integer"};
if(vErrors === null){
vErrors = [err138];
}
else {
vErrors.push(err138);
}
errors++;
}
if(errors === _errs261){
if((typeof data104 == "number") && (isFinite(data104))){
if(data104 > 100000000 || isNaN(data104)){
const err139 = {instancePath:instancePath+"/operations/" + i2+"/with/security/iterations",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/iterations/maximum",keyword:"maximum",params:{comparison: "<=", limit: 100000000},message:"must be <= 100000000"};
if(vErrors === null){
vErrors = [err139];
}
else {
vErrors.push(err139);
}
errors++;
}
else {
if(data104 < 1 || isNaN(data104)){
const err140 = {instancePath:instancePath+"/operations/" + i2+"/with/security/iterations",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/iterations/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1},message:"must be >= 1"};
if(vErrors === null){
vErrors = [err140];
}
else {
vErrors.push(err140);
}
errors++;
}
}
}
}
var valid36 = _errs261 === errors;
}
else {
var valid36 = true;
}
if(valid36){
if(data100.salt !== undefined){
const _errs263 = errors;
if(typeof data100.salt !== "string"){
const err141 = {instancePath:instancePath+"/operations/" + i2+"/with/security/salt",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/salt/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err141];
}
else {
vErrors.push(err141);
}
errors++;
}
var valid36 = _errs263 === errors;
}
else {
var valid36 = true;
}
if(valid36){
if(data100.info !== undefined){
const _errs265 = errors;
if(typeof data100.info !== "string"){
const err142 = {instancePath:instancePath+"/operations/" + i2+"/with/security/info",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/info/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err142];
}
else {
vErrors.push(err142);
}
errors++;
}
var valid36 = _errs265 === errors;
}
else {
var valid36 = true;
}
if(valid36){
if(data100.keyMaterial !== undefined){
let data107 = data100.keyMaterial;
const _errs267 = errors;
const _errs268 = errors;
let valid37 = false;
const _errs269 = errors;
if(errors === _errs269){
if(data107 && typeof data107 == "object" && !Array.isArray(data107)){
let missing19;
if((data107.keychain === undefined) && (missing19 = "keychain")){
const err143 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/0/required",keyword:"required",params:{missingProperty: missing19},message:"must have required property '"+missing19+"'"};
if(vErrors === null){
vErrors = [err143];
}
else {
vErrors.push(err143);
}
errors++;
}
else {
const _errs271 = errors;
for(const key27 in data107){
if(!(key27 === "keychain")){
const err144 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/0/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key27},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err144];
}
else {
vErrors.push(err144);
}
errors++;
break;
}
}
if(_errs271 === errors){
if(data107.keychain !== undefined){
let data108 = data107.keychain;
const _errs272 = errors;
if(errors === _errs272){
if(data108 && typeof data108 == "object" && !Array.isArray(data108)){
const _errs274 = errors;
for(const key28 in data108){
if(!((key28 === "service") || (key28 === "account"))){
const err145 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial/keychain",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/0/properties/keychain/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key28},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err145];
}
else {
vErrors.push(err145);
}
errors++;
break;
}
}
if(_errs274 === errors){
if(data108.service !== undefined){
let data109 = data108.service;
const _errs275 = errors;
if(errors === _errs275){
if(typeof data109 === "string"){
if(data109.length < 1){
const err146 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial/keychain/service",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/0/properties/keychain/properties/service/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err146];
}
else {
vErrors.push(err146);
}
errors++;
}
}
else {
const err147 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial/keychain/service",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/0/properties/keychain/properties/service/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err147];
}
else {
vErrors.push(err147);
}
errors++;
}
}
var valid39 = _errs275 === errors;
}
else {
var valid39 = true;
}
if(valid39){
if(data108.account !== undefined){
let data110 = data108.account;
const _errs277 = errors;
if(errors === _errs277){
if(typeof data110 === "string"){
if(data110.length < 1){
const err148 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial/keychain/account",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/0/properties/keychain/properties/account/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err148];
}
else {
vErrors.push(err148);
}
errors++;
}
}
else {
const err149 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial/keychain/account",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/0/properties/keychain/properties/account/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err149];
}
else {
vErrors.push(err149);
}
errors++;
}
}
var valid39 = _errs277 === errors;
}
else {
var valid39 = true;
}
}
}
}
else {
const err150 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial/keychain",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/0/properties/keychain/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err150];
}
else {
vErrors.push(err150);
}
errors++;
}
}
}
}
}
}
else {
const err151 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/0/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err151];
}
else {
vErrors.push(err151);
}
errors++;
}
}
var _valid3 = _errs269 === errors;
valid37 = valid37 || _valid3;
if(_valid3){
var props3 = true;
}
const _errs279 = errors;
if(errors === _errs279){
if(data107 && typeof data107 == "object" && !Array.isArray(data107)){
let missing20;
if((data107.env === undefined) && (missing20 = "env")){
const err152 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/1/required",keyword:"required",params:{missingProperty: missing20},message:"must have required property '"+missing20+"'"};
if(vErrors === null){
vErrors = [err152];
}
else {
vErrors.push(err152);
}
errors++;
}
else {
const _errs281 = errors;
for(const key29 in data107){
if(!(key29 === "env")){
const err153 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/1/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key29},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err153];
}
else {
vErrors.push(err153);
}
errors++;
break;
}
}
if(_errs281 === errors){
if(data107.env !== undefined){
let data111 = data107.env;
const _errs282 = errors;
if(errors === _errs282){
if(typeof data111 === "string"){
if(data111.length < 1){
const err154 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial/env",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/1/properties/env/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err154];
}
else {
vErrors.push(err154);
}
errors++;
}
}
else {
const err155 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial/env",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/1/properties/env/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err155];
}
else {
vErrors.push(err155);
}
errors++;
}
}
}
}
}
}
else {
const err156 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/1/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err156];
}
else {
vErrors.push(err156);
}
errors++;
}
}
var _valid3 = _errs279 === errors;
valid37 = valid37 || _valid3;
if(_valid3){
if(props3 !== true){
props3 = true;
}
}
const _errs284 = errors;
if(errors === _errs284){
if(data107 && typeof data107 == "object" && !Array.isArray(data107)){
let missing21;
if((data107.file === undefined) && (missing21 = "file")){
const err157 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/2/required",keyword:"required",params:{missingProperty: missing21},message:"must have required property '"+missing21+"'"};
if(vErrors === null){
vErrors = [err157];
}
else {
vErrors.push(err157);
}
errors++;
}
else {
const _errs286 = errors;
for(const key30 in data107){
if(!(key30 === "file")){
const err158 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/2/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key30},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err158];
}
else {
vErrors.push(err158);
}
errors++;
break;
}
}
if(_errs286 === errors){
if(data107.file !== undefined){
let data112 = data107.file;
const _errs287 = errors;
if(errors === _errs287){
if(typeof data112 === "string"){
if(data112.length < 1){
const err159 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial/file",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/2/properties/file/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err159];
}
else {
vErrors.push(err159);
}
errors++;
}
}
else {
const err160 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial/file",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/2/properties/file/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err160];
}
else {
vErrors.push(err160);
}
errors++;
}
}
}
}
}
}
else {
const err161 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/2/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err161];
}
else {
vErrors.push(err161);
}
errors++;
}
}
var _valid3 = _errs284 === errors;
valid37 = valid37 || _valid3;
if(_valid3){
if(props3 !== true){
props3 = true;
}
}
const _errs289 = errors;
if(errors === _errs289){
if(data107 && typeof data107 == "object" && !Array.isArray(data107)){
let missing22;
if((data107.command === undefined) && (missing22 = "command")){
const err162 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/3/required",keyword:"required",params:{missingProperty: missing22},message:"must have required property '"+missing22+"'"};
if(vErrors === null){
vErrors = [err162];
}
else {
vErrors.push(err162);
}
errors++;
}
else {
const _errs291 = errors;
for(const key31 in data107){
if(!(key31 === "command")){
const err163 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/3/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key31},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err163];
}
else {
vErrors.push(err163);
}
errors++;
break;
}
}
if(_errs291 === errors){
if(data107.command !== undefined){
let data113 = data107.command;
const _errs292 = errors;
if(errors === _errs292){
if(Array.isArray(data113)){
if(data113.length < 1){
const err164 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial/command",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/3/properties/command/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items"};
if(vErrors === null){
vErrors = [err164];
}
else {
vErrors.push(err164);
}
errors++;
}
else {
var valid43 = true;
const len7 = data113.length;
for(let i7=0; i7<len7; i7++){
const _errs294 = errors;
if(typeof data113[i7] !== "string"){
const err165 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial/command/" + i7,schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/3/properties/command/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err165];
}
else {
vErrors.push(err165);
}
errors++;
}
var valid43 = _errs294 === errors;
if(!valid43){
break;
}
}
}
}
else {
const err166 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial/command",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/3/properties/command/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err166];
}
else {
vErrors.push(err166);
}
errors++;
}
}
}
}
}
}
else {
const err167 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/3/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err167];
}
else {
vErrors.push(err167);
}
errors++;
}
}
var _valid3 = _errs289 === errors;
valid37 = valid37 || _valid3;
if(_valid3){
if(props3 !== true){
props3 = true;
}
}
const _errs296 = errors;
if(errors === _errs296){
if(data107 && typeof data107 == "object" && !Array.isArray(data107)){
let missing23;
if((data107.provider === undefined) && (missing23 = "provider")){
const err168 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/4/required",keyword:"required",params:{missingProperty: missing23},message:"must have required property '"+missing23+"'"};
if(vErrors === null){
vErrors = [err168];
}
else {
vErrors.push(err168);
}
errors++;
}
else {
const _errs298 = errors;
for(const key32 in data107){
if(!(key32 === "provider")){
const err169 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/4/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key32},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err169];
}
else {
vErrors.push(err169);
}
errors++;
break;
}
}
if(_errs298 === errors){
if(data107.provider !== undefined){
let data115 = data107.provider;
const _errs299 = errors;
if(errors === _errs299){
if(typeof data115 === "string"){
if(data115.length < 1){
const err170 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial/provider",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/4/properties/provider/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err170];
}
else {
vErrors.push(err170);
}
errors++;
}
}
else {
const err171 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial/provider",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/4/properties/provider/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err171];
}
else {
vErrors.push(err171);
}
errors++;
}
}
}
}
}
}
else {
const err172 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf/4/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err172];
}
else {
vErrors.push(err172);
}
errors++;
}
}
var _valid3 = _errs296 === errors;
valid37 = valid37 || _valid3;
if(_valid3){
if(props3 !== true){
props3 = true;
}
}
if(!valid37){
const err173 = {instancePath:instancePath+"/operations/" + i2+"/with/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/keyMaterial/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf"};
if(vErrors === null){
vErrors = [err173];
}
else {
vErrors.push(err173);
}
errors++;
}
else {
errors = _errs268;
if(vErrors !== null){
if(_errs268){
vErrors.length = _errs268;
}
else {
vErrors = null;
}
}
}
var valid36 = _errs267 === errors;
}
else {
var valid36 = true;
}
if(valid36){
if(data100.accessibility !== undefined){
let data116 = data100.accessibility;
const _errs301 = errors;
if(typeof data116 !== "string"){
const err174 = {instancePath:instancePath+"/operations/" + i2+"/with/security/accessibility",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/accessibility/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err174];
}
else {
vErrors.push(err174);
}
errors++;
}
if(!(((((((data116 === "whenUnlocked") || (data116 === "whenUnlockedThisDeviceOnly")) || (data116 === "afterFirstUnlock")) || (data116 === "afterFirstUnlockThisDeviceOnly")) || (data116 === "always")) || (data116 === "alwaysThisDeviceOnly")) || (data116 === "whenPasscodeSetThisDeviceOnly"))){
const err175 = {instancePath:instancePath+"/operations/" + i2+"/with/security/accessibility",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/accessibility/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.security.properties.accessibility.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err175];
}
else {
vErrors.push(err175);
}
errors++;
}
var valid36 = _errs301 === errors;
}
else {
var valid36 = true;
}
if(valid36){
if(data100.accessControl !== undefined){
let data117 = data100.accessControl;
const _errs303 = errors;
if(typeof data117 !== "string"){
const err176 = {instancePath:instancePath+"/operations/" + i2+"/with/security/accessControl",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/accessControl/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err176];
}
else {
vErrors.push(err176);
}
errors++;
}
if(!((((((data117 === "userPresence") || (data117 === "biometryAny")) || (data117 === "biometryCurrentSet")) || (data117 === "devicePasscode")) || (data117 === "biometryAnyOrDevicePasscode")) || (data117 === "biometryCurrentSetOrDevicePasscode"))){
const err177 = {instancePath:instancePath+"/operations/" + i2+"/with/security/accessControl",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/accessControl/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.security.properties.accessControl.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err177];
}
else {
vErrors.push(err177);
}
errors++;
}
var valid36 = _errs303 === errors;
}
else {
var valid36 = true;
}
if(valid36){
if(data100.enforce !== undefined){
const _errs305 = errors;
if(typeof data100.enforce !== "boolean"){
const err178 = {instancePath:instancePath+"/operations/" + i2+"/with/security/enforce",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/properties/enforce/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"};
if(vErrors === null){
vErrors = [err178];
}
else {
vErrors.push(err178);
}
errors++;
}
var valid36 = _errs305 === errors;
}
else {
var valid36 = true;
}
}
}
}
}
}
}
}
}
}
}
}
}
else {
const err179 = {instancePath:instancePath+"/operations/" + i2+"/with/security",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/security/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err179];
}
else {
vErrors.push(err179);
}
errors++;
}
}
var valid34 = _errs252 === errors;
}
else {
var valid34 = true;
}
if(valid34){
if(data93.from !== undefined){
let data119 = data93.from;
const _errs307 = errors;
if(errors === _errs307){
if(Array.isArray(data119)){
if(data119.length < 1){
const err180 = {instancePath:instancePath+"/operations/" + i2+"/with/from",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items"};
if(vErrors === null){
vErrors = [err180];
}
else {
vErrors.push(err180);
}
errors++;
}
else {
var valid45 = true;
const len8 = data119.length;
for(let i8=0; i8<len8; i8++){
let data120 = data119[i8];
const _errs309 = errors;
if(errors === _errs309){
if(data120 && typeof data120 == "object" && !Array.isArray(data120)){
let missing24;
if(((data120.store === undefined) && (missing24 = "store")) || ((data120.key === undefined) && (missing24 = "key"))){
const err181 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8,schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/required",keyword:"required",params:{missingProperty: missing24},message:"must have required property '"+missing24+"'"};
if(vErrors === null){
vErrors = [err181];
}
else {
vErrors.push(err181);
}
errors++;
}
else {
const _errs311 = errors;
for(const key33 in data120){
if(!(((((((key33 === "store") || (key33 === "key")) || (key33 === "type")) || (key33 === "schema")) || (key33 === "serializer")) || (key33 === "security")) || (key33 === "optional"))){
const err182 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8,schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key33},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err182];
}
else {
vErrors.push(err182);
}
errors++;
break;
}
}
if(_errs311 === errors){
if(data120.store !== undefined){
let data121 = data120.store;
const _errs312 = errors;
if(errors === _errs312){
if(typeof data121 === "string"){
if(data121.length < 1){
const err183 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/store",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/store/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err183];
}
else {
vErrors.push(err183);
}
errors++;
}
}
else {
const err184 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/store",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/store/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err184];
}
else {
vErrors.push(err184);
}
errors++;
}
}
var valid46 = _errs312 === errors;
}
else {
var valid46 = true;
}
if(valid46){
if(data120.key !== undefined){
let data122 = data120.key;
const _errs314 = errors;
if(errors === _errs314){
if(Array.isArray(data122)){
if(data122.length < 1){
const err185 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/key",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/key/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items"};
if(vErrors === null){
vErrors = [err185];
}
else {
vErrors.push(err185);
}
errors++;
}
else {
var valid47 = true;
const len9 = data122.length;
for(let i9=0; i9<len9; i9++){
const _errs316 = errors;
if(typeof data122[i9] !== "string"){
const err186 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/key/" + i9,schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/key/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err186];
}
else {
vErrors.push(err186);
}
errors++;
}
var valid47 = _errs316 === errors;
if(!valid47){
break;
}
}
}
}
else {
const err187 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/key",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/key/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err187];
}
else {
vErrors.push(err187);
}
errors++;
}
}
var valid46 = _errs314 === errors;
}
else {
var valid46 = true;
}
if(valid46){
if(data120.type !== undefined){
let data124 = data120.type;
const _errs318 = errors;
if(typeof data124 !== "string"){
const err188 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/type",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err188];
}
else {
vErrors.push(err188);
}
errors++;
}
if(!((((((((data124 === "string") || (data124 === "integer")) || (data124 === "number")) || (data124 === "boolean")) || (data124 === "date")) || (data124 === "data")) || (data124 === "array")) || (data124 === "object"))){
const err189 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/type",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/type/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.from.items.properties.type.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err189];
}
else {
vErrors.push(err189);
}
errors++;
}
var valid46 = _errs318 === errors;
}
else {
var valid46 = true;
}
if(valid46){
if(data120.schema !== undefined){
let data125 = data120.schema;
const _errs320 = errors;
if(!(data125 && typeof data125 == "object" && !Array.isArray(data125))){
const err190 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/schema",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/schema/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err190];
}
else {
vErrors.push(err190);
}
errors++;
}
var valid46 = _errs320 === errors;
}
else {
var valid46 = true;
}
if(valid46){
if(data120.serializer !== undefined){
let data126 = data120.serializer;
const _errs322 = errors;
if(errors === _errs322){
if(typeof data126 === "string"){
if(data126.length < 1){
const err191 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/serializer",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/serializer/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err191];
}
else {
vErrors.push(err191);
}
errors++;
}
}
else {
const err192 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/serializer",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/serializer/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err192];
}
else {
vErrors.push(err192);
}
errors++;
}
}
var valid46 = _errs322 === errors;
}
else {
var valid46 = true;
}
if(valid46){
if(data120.security !== undefined){
let data127 = data120.security;
const _errs324 = errors;
if(errors === _errs324){
if(data127 && typeof data127 == "object" && !Array.isArray(data127)){
let missing25;
if((data127.type === undefined) && (missing25 = "type")){
const err193 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/required",keyword:"required",params:{missingProperty: missing25},message:"must have required property '"+missing25+"'"};
if(vErrors === null){
vErrors = [err193];
}
else {
vErrors.push(err193);
}
errors++;
}
else {
const _errs326 = errors;
for(const key34 in data127){
if(!(func1.call(schema31.properties.operations.items.anyOf[1].properties.with.properties.from.items.properties.security.properties, key34))){
const err194 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key34},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err194];
}
else {
vErrors.push(err194);
}
errors++;
break;
}
}
if(_errs326 === errors){
if(data127.type !== undefined){
let data128 = data127.type;
const _errs327 = errors;
if(typeof data128 !== "string"){
const err195 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/type",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err195];
}
else {
vErrors.push(err195);
}
errors++;
}
if(!(((data128 === "none") || (data128 === "keychain")) || (data128 === "encrypted"))){
const err196 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/type",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/type/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.from.items.properties.security.properties.type.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err196];
}
else {
vErrors.push(err196);
}
errors++;
}
var valid48 = _errs327 === errors;
}
else {
var valid48 = true;
}
if(valid48){
if(data127.cipher !== undefined){
let data129 = data127.cipher;
const _errs329 = errors;
if(typeof data129 !== "string"){
const err197 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/cipher",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/cipher/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err197];
}
else {
vErrors.push(err197);
}
errors++;
}
if(!((data129 === "chacha20-poly1305") || (data129 === "aes-256-gcm"))){
const err198 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/cipher",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/cipher/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.from.items.properties.security.properties.cipher.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err198];
}
else {
vErrors.push(err198);
}
errors++;
}
var valid48 = _errs329 === errors;
}
else {
var valid48 = true;
}
if(valid48){
if(data127.derivation !== undefined){
let data130 = data127.derivation;
const _errs331 = errors;
if(typeof data130 !== "string"){
const err199 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/derivation",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/derivation/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err199];
}
else {
vErrors.push(err199);
}
errors++;
}
if(!((data130 === "hkdf-sha256") || (data130 === "pbkdf2-sha256"))){
const err200 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/derivation",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/derivation/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.from.items.properties.security.properties.derivation.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err200];
}
else {
vErrors.push(err200);
}
errors++;
}
var valid48 = _errs331 === errors;
}
else {
var valid48 = true;
}
if(valid48){
if(data127.iterations !== undefined){
let data131 = data127.iterations;
const _errs333 = errors;
if(!(((typeof data131 == "number") && (!(data131 % 1) && !isNaN(data131))) && (isFinite(data131)))){
const err201 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/iterations",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/iterations/type",keyword:"type",params:{type: "integer"},message:"must be integer"};
if(vErrors === null){
vErrors = [err201];
}
else {
vErrors.push(err201);
}
errors++;
}
if(errors === _errs333){
if((typeof data131 == "number") && (isFinite(data131))){
if(data131 > 100000000 || isNaN(data131)){
const err202 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/iterations",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/iterations/maximum",keyword:"maximum",params:{comparison: "<=", limit: 100000000},message:"must be <= 100000000"};
if(vErrors === null){
vErrors = [err202];
}
else {
vErrors.push(err202);
}
errors++;
}
else {
if(data131 < 1 || isNaN(data131)){
const err203 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/iterations",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/iterations/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1},message:"must be >= 1"};
if(vErrors === null){
vErrors = [err203];
}
else {
vErrors.push(err203);
}
errors++;
}
}
}
}
var valid48 = _errs333 === errors;
}
else {
var valid48 = true;
}
if(valid48){
if(data127.salt !== undefined){
const _errs335 = errors;
if(typeof data127.salt !== "string"){
const err204 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/salt",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/salt/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err204];
}
else {
vErrors.push(err204);
}
errors++;
}
var valid48 = _errs335 === errors;
}
else {
var valid48 = true;
}
if(valid48){
if(data127.info !== undefined){
const _errs337 = errors;
if(typeof data127.info !== "string"){
const err205 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/info",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/info/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err205];
}
else {
vErrors.push(err205);
}
errors++;
}
var valid48 = _errs337 === errors;
}
else {
var valid48 = true;
}
if(valid48){
if(data127.keyMaterial !== undefined){
let data134 = data127.keyMaterial;
const _errs339 = errors;
const _errs340 = errors;
let valid49 = false;
const _errs341 = errors;
if(errors === _errs341){
if(data134 && typeof data134 == "object" && !Array.isArray(data134)){
let missing26;
if((data134.keychain === undefined) && (missing26 = "keychain")){
const err206 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/0/required",keyword:"required",params:{missingProperty: missing26},message:"must have required property '"+missing26+"'"};
if(vErrors === null){
vErrors = [err206];
}
else {
vErrors.push(err206);
}
errors++;
}
else {
const _errs343 = errors;
for(const key35 in data134){
if(!(key35 === "keychain")){
const err207 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/0/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key35},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err207];
}
else {
vErrors.push(err207);
}
errors++;
break;
}
}
if(_errs343 === errors){
if(data134.keychain !== undefined){
let data135 = data134.keychain;
const _errs344 = errors;
if(errors === _errs344){
if(data135 && typeof data135 == "object" && !Array.isArray(data135)){
const _errs346 = errors;
for(const key36 in data135){
if(!((key36 === "service") || (key36 === "account"))){
const err208 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial/keychain",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/0/properties/keychain/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key36},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err208];
}
else {
vErrors.push(err208);
}
errors++;
break;
}
}
if(_errs346 === errors){
if(data135.service !== undefined){
let data136 = data135.service;
const _errs347 = errors;
if(errors === _errs347){
if(typeof data136 === "string"){
if(data136.length < 1){
const err209 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial/keychain/service",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/0/properties/keychain/properties/service/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err209];
}
else {
vErrors.push(err209);
}
errors++;
}
}
else {
const err210 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial/keychain/service",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/0/properties/keychain/properties/service/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err210];
}
else {
vErrors.push(err210);
}
errors++;
}
}
var valid51 = _errs347 === errors;
}
else {
var valid51 = true;
}
if(valid51){
if(data135.account !== undefined){
let data137 = data135.account;
const _errs349 = errors;
if(errors === _errs349){
if(typeof data137 === "string"){
if(data137.length < 1){
const err211 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial/keychain/account",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/0/properties/keychain/properties/account/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err211];
}
else {
vErrors.push(err211);
}
errors++;
}
}
else {
const err212 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial/keychain/account",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/0/properties/keychain/properties/account/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err212];
}
else {
vErrors.push(err212);
}
errors++;
}
}
var valid51 = _errs349 === errors;
}
else {
var valid51 = true;
}
}
}
}
else {
const err213 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial/keychain",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/0/properties/keychain/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err213];
}
else {
vErrors.push(err213);
}
errors++;
}
}
}
}
}
}
else {
const err214 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/0/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err214];
}
else {
vErrors.push(err214);
}
errors++;
}
}
var _valid4 = _errs341 === errors;
valid49 = valid49 || _valid4;
if(_valid4){
var props4 = true;
}
const _errs351 = errors;
if(errors === _errs351){
if(data134 && typeof data134 == "object" && !Array.isArray(data134)){
let missing27;
if((data134.env === undefined) && (missing27 = "env")){
const err215 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/1/required",keyword:"required",params:{missingProperty: missing27},message:"must have required property '"+missing27+"'"};
if(vErrors === null){
vErrors = [err215];
}
else {
vErrors.push(err215);
}
errors++;
}
else {
const _errs353 = errors;
for(const key37 in data134){
if(!(key37 === "env")){
const err216 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/1/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key37},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err216];
}
else {
vErrors.push(err216);
}
errors++;
break;
}
}
if(_errs353 === errors){
if(data134.env !== undefined){
let data138 = data134.env;
const _errs354 = errors;
if(errors === _errs354){
if(typeof data138 === "string"){
if(data138.length < 1){
const err217 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial/env",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/1/properties/env/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err217];
}
else {
vErrors.push(err217);
}
errors++;
}
}
else {
const err218 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial/env",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/1/properties/env/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err218];
}
else {
vErrors.push(err218);
}
errors++;
}
}
}
}
}
}
else {
const err219 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/1/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err219];
}
else {
vErrors.push(err219);
}
errors++;
}
}
var _valid4 = _errs351 === errors;
valid49 = valid49 || _valid4;
if(_valid4){
if(props4 !== true){
props4 = true;
}
}
const _errs356 = errors;
if(errors === _errs356){
if(data134 && typeof data134 == "object" && !Array.isArray(data134)){
let missing28;
if((data134.file === undefined) && (missing28 = "file")){
const err220 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/2/required",keyword:"required",params:{missingProperty: missing28},message:"must have required property '"+missing28+"'"};
if(vErrors === null){
vErrors = [err220];
}
else {
vErrors.push(err220);
}
errors++;
}
else {
const _errs358 = errors;
for(const key38 in data134){
if(!(key38 === "file")){
const err221 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/2/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key38},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err221];
}
else {
vErrors.push(err221);
}
errors++;
break;
}
}
if(_errs358 === errors){
if(data134.file !== undefined){
let data139 = data134.file;
const _errs359 = errors;
if(errors === _errs359){
if(typeof data139 === "string"){
if(data139.length < 1){
const err222 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial/file",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/2/properties/file/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err222];
}
else {
vErrors.push(err222);
}
errors++;
}
}
else {
const err223 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial/file",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/2/properties/file/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err223];
}
else {
vErrors.push(err223);
}
errors++;
}
}
}
}
}
}
else {
const err224 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/2/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err224];
}
else {
vErrors.push(err224);
}
errors++;
}
}
var _valid4 = _errs356 === errors;
valid49 = valid49 || _valid4;
if(_valid4){
if(props4 !== true){
props4 = true;
}
}
const _errs361 = errors;
if(errors === _errs361){
if(data134 && typeof data134 == "object" && !Array.isArray(data134)){
let missing29;
if((data134.command === undefined) && (missing29 = "command")){
const err225 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/3/required",keyword:"required",params:{missingProperty: missing29},message:"must have required property '"+missing29+"'"};
if(vErrors === null){
vErrors = [err225];
}
else {
vErrors.push(err225);
}
errors++;
}
else {
const _errs363 = errors;
for(const key39 in data134){
if(!(key39 === "command")){
const err226 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/3/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key39},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err226];
}
else {
vErrors.push(err226);
}
errors++;
break;
}
}
if(_errs363 === errors){
if(data134.command !== undefined){
let data140 = data134.command;
const _errs364 = errors;
if(errors === _errs364){
if(Array.isArray(data140)){
if(data140.length < 1){
const err227 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial/command",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/3/properties/command/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items"};
if(vErrors === null){
vErrors = [err227];
}
else {
vErrors.push(err227);
}
errors++;
}
else {
var valid55 = true;
const len10 = data140.length;
for(let i10=0; i10<len10; i10++){
const _errs366 = errors;
if(typeof data140[i10] !== "string"){
const err228 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial/command/" + i10,schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/3/properties/command/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err228];
}
else {
vErrors.push(err228);
}
errors++;
}
var valid55 = _errs366 === errors;
if(!valid55){
break;
}
}
}
}
else {
const err229 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial/command",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/3/properties/command/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err229];
}
else {
vErrors.push(err229);
}
errors++;
}
}
}
}
}
}
else {
const err230 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/3/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err230];
}
else {
vErrors.push(err230);
}
errors++;
}
}
var _valid4 = _errs361 === errors;
valid49 = valid49 || _valid4;
if(_valid4){
if(props4 !== true){
props4 = true;
}
}
const _errs368 = errors;
if(errors === _errs368){
if(data134 && typeof data134 == "object" && !Array.isArray(data134)){
let missing30;
if((data134.provider === undefined) && (missing30 = "provider")){
const err231 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/4/required",keyword:"required",params:{missingProperty: missing30},message:"must have required property '"+missing30+"'"};
if(vErrors === null){
vErrors = [err231];
}
else {
vErrors.push(err231);
}
errors++;
}
else {
const _errs370 = errors;
for(const key40 in data134){
if(!(key40 === "provider")){
const err232 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/4/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key40},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err232];
}
else {
vErrors.push(err232);
}
errors++;
break;
}
}
if(_errs370 === errors){
if(data134.provider !== undefined){
let data142 = data134.provider;
const _errs371 = errors;
if(errors === _errs371){
if(typeof data142 === "string"){
if(data142.length < 1){
const err233 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial/provider",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/4/properties/provider/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err233];
}
else {
vErrors.push(err233);
}
errors++;
}
}
else {
const err234 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial/provider",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/4/properties/provider/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err234];
}
else {
vErrors.push(err234);
}
errors++;
}
}
}
}
}
}
else {
const err235 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf/4/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err235];
}
else {
vErrors.push(err235);
}
errors++;
}
}
var _valid4 = _errs368 === errors;
valid49 = valid49 || _valid4;
if(_valid4){
if(props4 !== true){
props4 = true;
}
}
if(!valid49){
const err236 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/keyMaterial/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf"};
if(vErrors === null){
vErrors = [err236];
}
else {
vErrors.push(err236);
}
errors++;
}
else {
errors = _errs340;
if(vErrors !== null){
if(_errs340){
vErrors.length = _errs340;
}
else {
vErrors = null;
}
}
}
var valid48 = _errs339 === errors;
}
else {
var valid48 = true;
}
if(valid48){
if(data127.accessibility !== undefined){
let data143 = data127.accessibility;
const _errs373 = errors;
if(typeof data143 !== "string"){
const err237 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/accessibility",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/accessibility/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err237];
}
else {
vErrors.push(err237);
}
errors++;
}
if(!(((((((data143 === "whenUnlocked") || (data143 === "whenUnlockedThisDeviceOnly")) || (data143 === "afterFirstUnlock")) || (data143 === "afterFirstUnlockThisDeviceOnly")) || (data143 === "always")) || (data143 === "alwaysThisDeviceOnly")) || (data143 === "whenPasscodeSetThisDeviceOnly"))){
const err238 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/accessibility",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/accessibility/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.from.items.properties.security.properties.accessibility.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err238];
}
else {
vErrors.push(err238);
}
errors++;
}
var valid48 = _errs373 === errors;
}
else {
var valid48 = true;
}
if(valid48){
if(data127.accessControl !== undefined){
let data144 = data127.accessControl;
const _errs375 = errors;
if(typeof data144 !== "string"){
const err239 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/accessControl",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/accessControl/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err239];
}
else {
vErrors.push(err239);
}
errors++;
}
if(!((((((data144 === "userPresence") || (data144 === "biometryAny")) || (data144 === "biometryCurrentSet")) || (data144 === "devicePasscode")) || (data144 === "biometryAnyOrDevicePasscode")) || (data144 === "biometryCurrentSetOrDevicePasscode"))){
const err240 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/accessControl",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/accessControl/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.from.items.properties.security.properties.accessControl.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err240];
}
else {
vErrors.push(err240);
}
errors++;
}
var valid48 = _errs375 === errors;
}
else {
var valid48 = true;
}
if(valid48){
if(data127.enforce !== undefined){
const _errs377 = errors;
if(typeof data127.enforce !== "boolean"){
const err241 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security/enforce",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/properties/enforce/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"};
if(vErrors === null){
vErrors = [err241];
}
else {
vErrors.push(err241);
}
errors++;
}
var valid48 = _errs377 === errors;
}
else {
var valid48 = true;
}
}
}
}
}
}
}
}
}
}
}
}
}
else {
const err242 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/security",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/security/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err242];
}
else {
vErrors.push(err242);
}
errors++;
}
}
var valid46 = _errs324 === errors;
}
else {
var valid46 = true;
}
if(valid46){
if(data120.optional !== undefined){
const _errs379 = errors;
if(typeof data120.optional !== "boolean"){
const err243 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8+"/optional",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/properties/optional/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"};
if(vErrors === null){
vErrors = [err243];
}
else {
vErrors.push(err243);
}
errors++;
}
var valid46 = _errs379 === errors;
}
else {
var valid46 = true;
}
}
}
}
}
}
}
}
}
}
else {
const err244 = {instancePath:instancePath+"/operations/" + i2+"/with/from/" + i8,schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/items/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err244];
}
else {
vErrors.push(err244);
}
errors++;
}
}
var valid45 = _errs309 === errors;
if(!valid45){
break;
}
}
}
}
else {
const err245 = {instancePath:instancePath+"/operations/" + i2+"/with/from",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/from/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err245];
}
else {
vErrors.push(err245);
}
errors++;
}
}
var valid34 = _errs307 === errors;
}
else {
var valid34 = true;
}
if(valid34){
if(data93.combine !== undefined){
let data147 = data93.combine;
const _errs381 = errors;
if(errors === _errs381){
if(data147 && typeof data147 == "object" && !Array.isArray(data147)){
for(const key41 in data147){
let data148 = data147[key41];
const _errs384 = errors;
if(errors === _errs384){
if(data148 && typeof data148 == "object" && !Array.isArray(data148)){
let missing31;
if(((data148.store === undefined) && (missing31 = "store")) || ((data148.key === undefined) && (missing31 = "key"))){
const err246 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/required",keyword:"required",params:{missingProperty: missing31},message:"must have required property '"+missing31+"'"};
if(vErrors === null){
vErrors = [err246];
}
else {
vErrors.push(err246);
}
errors++;
}
else {
const _errs386 = errors;
for(const key42 in data148){
if(!(((((((key42 === "store") || (key42 === "key")) || (key42 === "type")) || (key42 === "schema")) || (key42 === "serializer")) || (key42 === "security")) || (key42 === "optional"))){
const err247 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key42},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err247];
}
else {
vErrors.push(err247);
}
errors++;
break;
}
}
if(_errs386 === errors){
if(data148.store !== undefined){
let data149 = data148.store;
const _errs387 = errors;
if(errors === _errs387){
if(typeof data149 === "string"){
if(data149.length < 1){
const err248 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/store",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/store/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err248];
}
else {
vErrors.push(err248);
}
errors++;
}
}
else {
const err249 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/store",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/store/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err249];
}
else {
vErrors.push(err249);
}
errors++;
}
}
var valid58 = _errs387 === errors;
}
else {
var valid58 = true;
}
if(valid58){
if(data148.key !== undefined){
let data150 = data148.key;
const _errs389 = errors;
if(errors === _errs389){
if(Array.isArray(data150)){
if(data150.length < 1){
const err250 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/key",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/key/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items"};
if(vErrors === null){
vErrors = [err250];
}
else {
vErrors.push(err250);
}
errors++;
}
else {
var valid59 = true;
const len11 = data150.length;
for(let i11=0; i11<len11; i11++){
const _errs391 = errors;
if(typeof data150[i11] !== "string"){
const err251 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/key/" + i11,schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/key/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err251];
}
else {
vErrors.push(err251);
}
errors++;
}
var valid59 = _errs391 === errors;
if(!valid59){
break;
}
}
}
}
else {
const err252 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/key",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/key/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err252];
}
else {
vErrors.push(err252);
}
errors++;
}
}
var valid58 = _errs389 === errors;
}
else {
var valid58 = true;
}
if(valid58){
if(data148.type !== undefined){
let data152 = data148.type;
const _errs393 = errors;
if(typeof data152 !== "string"){
const err253 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/type",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err253];
}
else {
vErrors.push(err253);
}
errors++;
}
if(!((((((((data152 === "string") || (data152 === "integer")) || (data152 === "number")) || (data152 === "boolean")) || (data152 === "date")) || (data152 === "data")) || (data152 === "array")) || (data152 === "object"))){
const err254 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/type",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/type/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.combine.additionalProperties.properties.type.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err254];
}
else {
vErrors.push(err254);
}
errors++;
}
var valid58 = _errs393 === errors;
}
else {
var valid58 = true;
}
if(valid58){
if(data148.schema !== undefined){
let data153 = data148.schema;
const _errs395 = errors;
if(!(data153 && typeof data153 == "object" && !Array.isArray(data153))){
const err255 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/schema",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/schema/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err255];
}
else {
vErrors.push(err255);
}
errors++;
}
var valid58 = _errs395 === errors;
}
else {
var valid58 = true;
}
if(valid58){
if(data148.serializer !== undefined){
let data154 = data148.serializer;
const _errs397 = errors;
if(errors === _errs397){
if(typeof data154 === "string"){
if(data154.length < 1){
const err256 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/serializer",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/serializer/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err256];
}
else {
vErrors.push(err256);
}
errors++;
}
}
else {
const err257 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/serializer",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/serializer/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err257];
}
else {
vErrors.push(err257);
}
errors++;
}
}
var valid58 = _errs397 === errors;
}
else {
var valid58 = true;
}
if(valid58){
if(data148.security !== undefined){
let data155 = data148.security;
const _errs399 = errors;
if(errors === _errs399){
if(data155 && typeof data155 == "object" && !Array.isArray(data155)){
let missing32;
if((data155.type === undefined) && (missing32 = "type")){
const err258 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/required",keyword:"required",params:{missingProperty: missing32},message:"must have required property '"+missing32+"'"};
if(vErrors === null){
vErrors = [err258];
}
else {
vErrors.push(err258);
}
errors++;
}
else {
const _errs401 = errors;
for(const key43 in data155){
if(!(func1.call(schema31.properties.operations.items.anyOf[1].properties.with.properties.combine.additionalProperties.properties.security.properties, key43))){
const err259 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key43},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err259];
}
else {
vErrors.push(err259);
}
errors++;
break;
}
}
if(_errs401 === errors){
if(data155.type !== undefined){
let data156 = data155.type;
const _errs402 = errors;
if(typeof data156 !== "string"){
const err260 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/type",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err260];
}
else {
vErrors.push(err260);
}
errors++;
}
if(!(((data156 === "none") || (data156 === "keychain")) || (data156 === "encrypted"))){
const err261 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/type",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/type/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.combine.additionalProperties.properties.security.properties.type.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err261];
}
else {
vErrors.push(err261);
}
errors++;
}
var valid60 = _errs402 === errors;
}
else {
var valid60 = true;
}
if(valid60){
if(data155.cipher !== undefined){
let data157 = data155.cipher;
const _errs404 = errors;
if(typeof data157 !== "string"){
const err262 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/cipher",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/cipher/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err262];
}
else {
vErrors.push(err262);
}
errors++;
}
if(!((data157 === "chacha20-poly1305") || (data157 === "aes-256-gcm"))){
const err263 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/cipher",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/cipher/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.combine.additionalProperties.properties.security.properties.cipher.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err263];
}
else {
vErrors.push(err263);
}
errors++;
}
var valid60 = _errs404 === errors;
}
else {
var valid60 = true;
}
if(valid60){
if(data155.derivation !== undefined){
let data158 = data155.derivation;
const _errs406 = errors;
if(typeof data158 !== "string"){
const err264 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/derivation",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/derivation/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err264];
}
else {
vErrors.push(err264);
}
errors++;
}
if(!((data158 === "hkdf-sha256") || (data158 === "pbkdf2-sha256"))){
const err265 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/derivation",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/derivation/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.combine.additionalProperties.properties.security.properties.derivation.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err265];
}
else {
vErrors.push(err265);
}
errors++;
}
var valid60 = _errs406 === errors;
}
else {
var valid60 = true;
}
if(valid60){
if(data155.iterations !== undefined){
let data159 = data155.iterations;
const _errs408 = errors;
if(!(((typeof data159 == "number") && (!(data159 % 1) && !isNaN(data159))) && (isFinite(data159)))){
const err266 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/iterations",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/iterations/type",keyword:"type",params:{type: "integer"},message:"must be integer"};
if(vErrors === null){
vErrors = [err266];
}
else {
vErrors.push(err266);
}
errors++;
}
if(errors === _errs408){
if((typeof data159 == "number") && (isFinite(data159))){
if(data159 > 100000000 || isNaN(data159)){
const err267 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/iterations",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/iterations/maximum",keyword:"maximum",params:{comparison: "<=", limit: 100000000},message:"must be <= 100000000"};
if(vErrors === null){
vErrors = [err267];
}
else {
vErrors.push(err267);
}
errors++;
}
else {
if(data159 < 1 || isNaN(data159)){
const err268 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/iterations",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/iterations/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1},message:"must be >= 1"};
if(vErrors === null){
vErrors = [err268];
}
else {
vErrors.push(err268);
}
errors++;
}
}
}
}
var valid60 = _errs408 === errors;
}
else {
var valid60 = true;
}
if(valid60){
if(data155.salt !== undefined){
const _errs410 = errors;
if(typeof data155.salt !== "string"){
const err269 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/salt",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/salt/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err269];
}
else {
vErrors.push(err269);
}
errors++;
}
var valid60 = _errs410 === errors;
}
else {
var valid60 = true;
}
if(valid60){
if(data155.info !== undefined){
const _errs412 = errors;
if(typeof data155.info !== "string"){
const err270 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/info",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/info/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err270];
}
else {
vErrors.push(err270);
}
errors++;
}
var valid60 = _errs412 === errors;
}
else {
var valid60 = true;
}
if(valid60){
if(data155.keyMaterial !== undefined){
let data162 = data155.keyMaterial;
const _errs414 = errors;
const _errs415 = errors;
let valid61 = false;
const _errs416 = errors;
if(errors === _errs416){
if(data162 && typeof data162 == "object" && !Array.isArray(data162)){
let missing33;
if((data162.keychain === undefined) && (missing33 = "keychain")){
const err271 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/0/required",keyword:"required",params:{missingProperty: missing33},message:"must have required property '"+missing33+"'"};
if(vErrors === null){
vErrors = [err271];
}
else {
vErrors.push(err271);
}
errors++;
}
else {
const _errs418 = errors;
for(const key44 in data162){
if(!(key44 === "keychain")){
const err272 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/0/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key44},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err272];
}
else {
vErrors.push(err272);
}
errors++;
break;
}
}
if(_errs418 === errors){
if(data162.keychain !== undefined){
let data163 = data162.keychain;
const _errs419 = errors;
if(errors === _errs419){
if(data163 && typeof data163 == "object" && !Array.isArray(data163)){
const _errs421 = errors;
for(const key45 in data163){
if(!((key45 === "service") || (key45 === "account"))){
const err273 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/keychain",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/0/properties/keychain/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key45},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err273];
}
else {
vErrors.push(err273);
}
errors++;
break;
}
}
if(_errs421 === errors){
if(data163.service !== undefined){
let data164 = data163.service;
const _errs422 = errors;
if(errors === _errs422){
if(typeof data164 === "string"){
if(data164.length < 1){
const err274 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/keychain/service",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/0/properties/keychain/properties/service/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err274];
}
else {
vErrors.push(err274);
}
errors++;
}
}
else {
const err275 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/keychain/service",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/0/properties/keychain/properties/service/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err275];
}
else {
vErrors.push(err275);
}
errors++;
}
}
var valid63 = _errs422 === errors;
}
else {
var valid63 = true;
}
if(valid63){
if(data163.account !== undefined){
let data165 = data163.account;
const _errs424 = errors;
if(errors === _errs424){
if(typeof data165 === "string"){
if(data165.length < 1){
const err276 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/keychain/account",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/0/properties/keychain/properties/account/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err276];
}
else {
vErrors.push(err276);
}
errors++;
}
}
else {
const err277 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/keychain/account",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/0/properties/keychain/properties/account/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err277];
}
else {
vErrors.push(err277);
}
errors++;
}
}
var valid63 = _errs424 === errors;
}
else {
var valid63 = true;
}
}
}
}
else {
const err278 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/keychain",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/0/properties/keychain/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err278];
}
else {
vErrors.push(err278);
}
errors++;
}
}
}
}
}
}
else {
const err279 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/0/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err279];
}
else {
vErrors.push(err279);
}
errors++;
}
}
var _valid5 = _errs416 === errors;
valid61 = valid61 || _valid5;
if(_valid5){
var props5 = true;
}
const _errs426 = errors;
if(errors === _errs426){
if(data162 && typeof data162 == "object" && !Array.isArray(data162)){
let missing34;
if((data162.env === undefined) && (missing34 = "env")){
const err280 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/1/required",keyword:"required",params:{missingProperty: missing34},message:"must have required property '"+missing34+"'"};
if(vErrors === null){
vErrors = [err280];
}
else {
vErrors.push(err280);
}
errors++;
}
else {
const _errs428 = errors;
for(const key46 in data162){
if(!(key46 === "env")){
const err281 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/1/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key46},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err281];
}
else {
vErrors.push(err281);
}
errors++;
break;
}
}
if(_errs428 === errors){
if(data162.env !== undefined){
let data166 = data162.env;
const _errs429 = errors;
if(errors === _errs429){
if(typeof data166 === "string"){
if(data166.length < 1){
const err282 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/env",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/1/properties/env/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err282];
}
else {
vErrors.push(err282);
}
errors++;
}
}
else {
const err283 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/env",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/1/properties/env/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err283];
}
else {
vErrors.push(err283);
}
errors++;
}
}
}
}
}
}
else {
const err284 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/1/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err284];
}
else {
vErrors.push(err284);
}
errors++;
}
}
var _valid5 = _errs426 === errors;
valid61 = valid61 || _valid5;
if(_valid5){
if(props5 !== true){
props5 = true;
}
}
const _errs431 = errors;
if(errors === _errs431){
if(data162 && typeof data162 == "object" && !Array.isArray(data162)){
let missing35;
if((data162.file === undefined) && (missing35 = "file")){
const err285 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/2/required",keyword:"required",params:{missingProperty: missing35},message:"must have required property '"+missing35+"'"};
if(vErrors === null){
vErrors = [err285];
}
else {
vErrors.push(err285);
}
errors++;
}
else {
const _errs433 = errors;
for(const key47 in data162){
if(!(key47 === "file")){
const err286 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/2/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key47},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err286];
}
else {
vErrors.push(err286);
}
errors++;
break;
}
}
if(_errs433 === errors){
if(data162.file !== undefined){
let data167 = data162.file;
const _errs434 = errors;
if(errors === _errs434){
if(typeof data167 === "string"){
if(data167.length < 1){
const err287 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/file",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/2/properties/file/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err287];
}
else {
vErrors.push(err287);
}
errors++;
}
}
else {
const err288 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/file",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/2/properties/file/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err288];
}
else {
vErrors.push(err288);
}
errors++;
}
}
}
}
}
}
else {
const err289 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/2/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err289];
}
else {
vErrors.push(err289);
}
errors++;
}
}
var _valid5 = _errs431 === errors;
valid61 = valid61 || _valid5;
if(_valid5){
if(props5 !== true){
props5 = true;
}
}
const _errs436 = errors;
if(errors === _errs436){
if(data162 && typeof data162 == "object" && !Array.isArray(data162)){
let missing36;
if((data162.command === undefined) && (missing36 = "command")){
const err290 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/3/required",keyword:"required",params:{missingProperty: missing36},message:"must have required property '"+missing36+"'"};
if(vErrors === null){
vErrors = [err290];
}
else {
vErrors.push(err290);
}
errors++;
}
else {
const _errs438 = errors;
for(const key48 in data162){
if(!(key48 === "command")){
const err291 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/3/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key48},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err291];
}
else {
vErrors.push(err291);
}
errors++;
break;
}
}
if(_errs438 === errors){
if(data162.command !== undefined){
let data168 = data162.command;
const _errs439 = errors;
if(errors === _errs439){
if(Array.isArray(data168)){
if(data168.length < 1){
const err292 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/command",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/3/properties/command/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items"};
if(vErrors === null){
vErrors = [err292];
}
else {
vErrors.push(err292);
}
errors++;
}
else {
var valid67 = true;
const len12 = data168.length;
for(let i12=0; i12<len12; i12++){
const _errs441 = errors;
if(typeof data168[i12] !== "string"){
const err293 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/command/" + i12,schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/3/properties/command/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err293];
}
else {
vErrors.push(err293);
}
errors++;
}
var valid67 = _errs441 === errors;
if(!valid67){
break;
}
}
}
}
else {
const err294 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/command",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/3/properties/command/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err294];
}
else {
vErrors.push(err294);
}
errors++;
}
}
}
}
}
}
else {
const err295 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/3/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err295];
}
else {
vErrors.push(err295);
}
errors++;
}
}
var _valid5 = _errs436 === errors;
valid61 = valid61 || _valid5;
if(_valid5){
if(props5 !== true){
props5 = true;
}
}
const _errs443 = errors;
if(errors === _errs443){
if(data162 && typeof data162 == "object" && !Array.isArray(data162)){
let missing37;
if((data162.provider === undefined) && (missing37 = "provider")){
const err296 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/4/required",keyword:"required",params:{missingProperty: missing37},message:"must have required property '"+missing37+"'"};
if(vErrors === null){
vErrors = [err296];
}
else {
vErrors.push(err296);
}
errors++;
}
else {
const _errs445 = errors;
for(const key49 in data162){
if(!(key49 === "provider")){
const err297 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/4/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key49},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err297];
}
else {
vErrors.push(err297);
}
errors++;
break;
}
}
if(_errs445 === errors){
if(data162.provider !== undefined){
let data170 = data162.provider;
const _errs446 = errors;
if(errors === _errs446){
if(typeof data170 === "string"){
if(data170.length < 1){
const err298 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/provider",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/4/properties/provider/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err298];
}
else {
vErrors.push(err298);
}
errors++;
}
}
else {
const err299 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/provider",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/4/properties/provider/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err299];
}
else {
vErrors.push(err299);
}
errors++;
}
}
}
}
}
}
else {
const err300 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf/4/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err300];
}
else {
vErrors.push(err300);
}
errors++;
}
}
var _valid5 = _errs443 === errors;
valid61 = valid61 || _valid5;
if(_valid5){
if(props5 !== true){
props5 = true;
}
}
if(!valid61){
const err301 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/keyMaterial/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf"};
if(vErrors === null){
vErrors = [err301];
}
else {
vErrors.push(err301);
}
errors++;
}
else {
errors = _errs415;
if(vErrors !== null){
if(_errs415){
vErrors.length = _errs415;
}
else {
vErrors = null;
}
}
}
var valid60 = _errs414 === errors;
}
else {
var valid60 = true;
}
if(valid60){
if(data155.accessibility !== undefined){
let data171 = data155.accessibility;
const _errs448 = errors;
if(typeof data171 !== "string"){
const err302 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/accessibility",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/accessibility/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err302];
}
else {
vErrors.push(err302);
}
errors++;
}
if(!(((((((data171 === "whenUnlocked") || (data171 === "whenUnlockedThisDeviceOnly")) || (data171 === "afterFirstUnlock")) || (data171 === "afterFirstUnlockThisDeviceOnly")) || (data171 === "always")) || (data171 === "alwaysThisDeviceOnly")) || (data171 === "whenPasscodeSetThisDeviceOnly"))){
const err303 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/accessibility",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/accessibility/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.combine.additionalProperties.properties.security.properties.accessibility.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err303];
}
else {
vErrors.push(err303);
}
errors++;
}
var valid60 = _errs448 === errors;
}
else {
var valid60 = true;
}
if(valid60){
if(data155.accessControl !== undefined){
let data172 = data155.accessControl;
const _errs450 = errors;
if(typeof data172 !== "string"){
const err304 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/accessControl",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/accessControl/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err304];
}
else {
vErrors.push(err304);
}
errors++;
}
if(!((((((data172 === "userPresence") || (data172 === "biometryAny")) || (data172 === "biometryCurrentSet")) || (data172 === "devicePasscode")) || (data172 === "biometryAnyOrDevicePasscode")) || (data172 === "biometryCurrentSetOrDevicePasscode"))){
const err305 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/accessControl",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/accessControl/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.combine.additionalProperties.properties.security.properties.accessControl.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err305];
}
else {
vErrors.push(err305);
}
errors++;
}
var valid60 = _errs450 === errors;
}
else {
var valid60 = true;
}
if(valid60){
if(data155.enforce !== undefined){
const _errs452 = errors;
if(typeof data155.enforce !== "boolean"){
const err306 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/enforce",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/properties/enforce/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"};
if(vErrors === null){
vErrors = [err306];
}
else {
vErrors.push(err306);
}
errors++;
}
var valid60 = _errs452 === errors;
}
else {
var valid60 = true;
}
}
}
}
}
}
}
}
}
}
}
}
}
else {
const err307 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/security",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/security/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err307];
}
else {
vErrors.push(err307);
}
errors++;
}
}
var valid58 = _errs399 === errors;
}
else {
var valid58 = true;
}
if(valid58){
if(data148.optional !== undefined){
const _errs454 = errors;
if(typeof data148.optional !== "boolean"){
const err308 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1")+"/optional",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/properties/optional/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"};
if(vErrors === null){
vErrors = [err308];
}
else {
vErrors.push(err308);
}
errors++;
}
var valid58 = _errs454 === errors;
}
else {
var valid58 = true;
}
}
}
}
}
}
}
}
}
}
else {
const err309 = {instancePath:instancePath+"/operations/" + i2+"/with/combine/" + key41.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/additionalProperties/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err309];
}
else {
vErrors.push(err309);
}
errors++;
}
}
var valid57 = _errs384 === errors;
if(!valid57){
break;
}
}
}
else {
const err310 = {instancePath:instancePath+"/operations/" + i2+"/with/combine",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/combine/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err310];
}
else {
vErrors.push(err310);
}
errors++;
}
}
var valid34 = _errs381 === errors;
}
else {
var valid34 = true;
}
if(valid34){
if(data93.transform !== undefined){
let data175 = data93.transform;
const _errs456 = errors;
if(errors === _errs456){
if(typeof data175 === "string"){
if(data175.length < 1){
const err311 = {instancePath:instancePath+"/operations/" + i2+"/with/transform",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/transform/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err311];
}
else {
vErrors.push(err311);
}
errors++;
}
}
else {
const err312 = {instancePath:instancePath+"/operations/" + i2+"/with/transform",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/transform/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err312];
}
else {
vErrors.push(err312);
}
errors++;
}
}
var valid34 = _errs456 === errors;
}
else {
var valid34 = true;
}
if(valid34){
if(data93.keepSource !== undefined){
const _errs458 = errors;
if(typeof data93.keepSource !== "boolean"){
const err313 = {instancePath:instancePath+"/operations/" + i2+"/with/keepSource",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/keepSource/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"};
if(vErrors === null){
vErrors = [err313];
}
else {
vErrors.push(err313);
}
errors++;
}
var valid34 = _errs458 === errors;
}
else {
var valid34 = true;
}
if(valid34){
if(data93.onConflict !== undefined){
let data177 = data93.onConflict;
const _errs460 = errors;
if(typeof data177 !== "string"){
const err314 = {instancePath:instancePath+"/operations/" + i2+"/with/onConflict",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/onConflict/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err314];
}
else {
vErrors.push(err314);
}
errors++;
}
if(!(((data177 === "fail") || (data177 === "keepDestination")) || (data177 === "overwrite"))){
const err315 = {instancePath:instancePath+"/operations/" + i2+"/with/onConflict",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/onConflict/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.onConflict.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err315];
}
else {
vErrors.push(err315);
}
errors++;
}
var valid34 = _errs460 === errors;
}
else {
var valid34 = true;
}
if(valid34){
if(data93.owner !== undefined){
const _errs462 = errors;
if(typeof data93.owner !== "string"){
const err316 = {instancePath:instancePath+"/operations/" + i2+"/with/owner",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/owner/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err316];
}
else {
vErrors.push(err316);
}
errors++;
}
var valid34 = _errs462 === errors;
}
else {
var valid34 = true;
}
if(valid34){
if(data93.sensitive !== undefined){
const _errs464 = errors;
if(typeof data93.sensitive !== "boolean"){
const err317 = {instancePath:instancePath+"/operations/" + i2+"/with/sensitive",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/sensitive/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"};
if(vErrors === null){
vErrors = [err317];
}
else {
vErrors.push(err317);
}
errors++;
}
var valid34 = _errs464 === errors;
}
else {
var valid34 = true;
}
if(valid34){
if(data93.availability !== undefined){
let data180 = data93.availability;
const _errs466 = errors;
const _errs467 = errors;
let valid69 = false;
const _errs468 = errors;
if(typeof data180 !== "string"){
const err318 = {instancePath:instancePath+"/operations/" + i2+"/with/availability",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/availability/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err318];
}
else {
vErrors.push(err318);
}
errors++;
}
if(!((((data180 === "all") || (data180 === "phoneOnly")) || (data180 === "watchOnly")) || (data180 === "phoneWithWatchSync"))){
const err319 = {instancePath:instancePath+"/operations/" + i2+"/with/availability",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/availability/anyOf/0/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.availability.anyOf[0].enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err319];
}
else {
vErrors.push(err319);
}
errors++;
}
var _valid6 = _errs468 === errors;
valid69 = valid69 || _valid6;
const _errs470 = errors;
if(errors === _errs470){
if(Array.isArray(data180)){
if(data180.length < 1){
const err320 = {instancePath:instancePath+"/operations/" + i2+"/with/availability",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/availability/anyOf/1/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items"};
if(vErrors === null){
vErrors = [err320];
}
else {
vErrors.push(err320);
}
errors++;
}
else {
var valid70 = true;
const len13 = data180.length;
for(let i13=0; i13<len13; i13++){
let data181 = data180[i13];
const _errs472 = errors;
if(typeof data181 !== "string"){
const err321 = {instancePath:instancePath+"/operations/" + i2+"/with/availability/" + i13,schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/availability/anyOf/1/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err321];
}
else {
vErrors.push(err321);
}
errors++;
}
if(!(((((data181 === "linux") || (data181 === "darwin")) || (data181 === "win32")) || (data181 === "ios")) || (data181 === "watchos"))){
const err322 = {instancePath:instancePath+"/operations/" + i2+"/with/availability/" + i13,schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/availability/anyOf/1/items/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.availability.anyOf[1].items.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err322];
}
else {
vErrors.push(err322);
}
errors++;
}
var valid70 = _errs472 === errors;
if(!valid70){
break;
}
}
}
}
else {
const err323 = {instancePath:instancePath+"/operations/" + i2+"/with/availability",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/availability/anyOf/1/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err323];
}
else {
vErrors.push(err323);
}
errors++;
}
}
var _valid6 = _errs470 === errors;
valid69 = valid69 || _valid6;
if(!valid69){
const err324 = {instancePath:instancePath+"/operations/" + i2+"/with/availability",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/availability/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf"};
if(vErrors === null){
vErrors = [err324];
}
else {
vErrors.push(err324);
}
errors++;
}
else {
errors = _errs467;
if(vErrors !== null){
if(_errs467){
vErrors.length = _errs467;
}
else {
vErrors = null;
}
}
}
var valid34 = _errs466 === errors;
}
else {
var valid34 = true;
}
if(valid34){
if(data93.syncPolicy !== undefined){
let data182 = data93.syncPolicy;
const _errs474 = errors;
if(typeof data182 !== "string"){
const err325 = {instancePath:instancePath+"/operations/" + i2+"/with/syncPolicy",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/syncPolicy/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err325];
}
else {
vErrors.push(err325);
}
errors++;
}
if(!(((data182 === "never") || (data182 === "manual")) || (data182 === "automaticSmall"))){
const err326 = {instancePath:instancePath+"/operations/" + i2+"/with/syncPolicy",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/syncPolicy/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.with.properties.syncPolicy.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err326];
}
else {
vErrors.push(err326);
}
errors++;
}
var valid34 = _errs474 === errors;
}
else {
var valid34 = true;
}
if(valid34){
if(data93.description !== undefined){
const _errs476 = errors;
if(typeof data93.description !== "string"){
const err327 = {instancePath:instancePath+"/operations/" + i2+"/with/description",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/description/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err327];
}
else {
vErrors.push(err327);
}
errors++;
}
var valid34 = _errs476 === errors;
}
else {
var valid34 = true;
}
if(valid34){
if(data93.when !== undefined){
let data184 = data93.when;
const _errs478 = errors;
if(errors === _errs478){
if(typeof data184 === "string"){
if(data184.length < 1){
const err328 = {instancePath:instancePath+"/operations/" + i2+"/with/when",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/when/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err328];
}
else {
vErrors.push(err328);
}
errors++;
}
}
else {
const err329 = {instancePath:instancePath+"/operations/" + i2+"/with/when",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/when/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err329];
}
else {
vErrors.push(err329);
}
errors++;
}
}
var valid34 = _errs478 === errors;
}
else {
var valid34 = true;
}
if(valid34){
if(data93.catalog !== undefined){
const _errs480 = errors;
if(typeof data93.catalog !== "string"){
const err330 = {instancePath:instancePath+"/operations/" + i2+"/with/catalog",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/catalog/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err330];
}
else {
vErrors.push(err330);
}
errors++;
}
var valid34 = _errs480 === errors;
}
else {
var valid34 = true;
}
if(valid34){
if(data93.base !== undefined){
let data186 = data93.base;
const _errs482 = errors;
if(errors === _errs482){
if(typeof data186 === "string"){
if(data186.length < 1){
const err331 = {instancePath:instancePath+"/operations/" + i2+"/with/base",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/base/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err331];
}
else {
vErrors.push(err331);
}
errors++;
}
}
else {
const err332 = {instancePath:instancePath+"/operations/" + i2+"/with/base",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/properties/base/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err332];
}
else {
vErrors.push(err332);
}
errors++;
}
}
var valid34 = _errs482 === errors;
}
else {
var valid34 = true;
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
else {
const err333 = {instancePath:instancePath+"/operations/" + i2+"/with",schemaPath:"#/properties/operations/items/anyOf/1/properties/with/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err333];
}
else {
vErrors.push(err333);
}
errors++;
}
}
var valid32 = _errs237 === errors;
}
else {
var valid32 = true;
}
if(valid32){
if(data64.undo !== undefined){
let data187 = data64.undo;
const _errs484 = errors;
if(errors === _errs484){
if(data187 && typeof data187 == "object" && !Array.isArray(data187)){
let missing38;
if((data187.op === undefined) && (missing38 = "op")){
const err334 = {instancePath:instancePath+"/operations/" + i2+"/undo",schemaPath:"#/properties/operations/items/anyOf/1/properties/undo/required",keyword:"required",params:{missingProperty: missing38},message:"must have required property '"+missing38+"'"};
if(vErrors === null){
vErrors = [err334];
}
else {
vErrors.push(err334);
}
errors++;
}
else {
const _errs486 = errors;
for(const key50 in data187){
if(!(key50 === "op")){
const err335 = {instancePath:instancePath+"/operations/" + i2+"/undo",schemaPath:"#/properties/operations/items/anyOf/1/properties/undo/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key50},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err335];
}
else {
vErrors.push(err335);
}
errors++;
break;
}
}
if(_errs486 === errors){
if(data187.op !== undefined){
let data188 = data187.op;
if(typeof data188 !== "string"){
const err336 = {instancePath:instancePath+"/operations/" + i2+"/undo/op",schemaPath:"#/properties/operations/items/anyOf/1/properties/undo/properties/op/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err336];
}
else {
vErrors.push(err336);
}
errors++;
}
if(!((data188 === "revertKey") || (data188 === "none"))){
const err337 = {instancePath:instancePath+"/operations/" + i2+"/undo/op",schemaPath:"#/properties/operations/items/anyOf/1/properties/undo/properties/op/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[1].properties.undo.properties.op.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err337];
}
else {
vErrors.push(err337);
}
errors++;
}
}
}
}
}
else {
const err338 = {instancePath:instancePath+"/operations/" + i2+"/undo",schemaPath:"#/properties/operations/items/anyOf/1/properties/undo/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err338];
}
else {
vErrors.push(err338);
}
errors++;
}
}
var valid32 = _errs484 === errors;
}
else {
var valid32 = true;
}
}
}
}
}
}
}
}
else {
const err339 = {instancePath:instancePath+"/operations/" + i2,schemaPath:"#/properties/operations/items/anyOf/1/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err339];
}
else {
vErrors.push(err339);
}
errors++;
}
}
var _valid2 = _errs226 === errors;
valid26 = valid26 || _valid2;
if(_valid2){
if(props2 !== true){
props2 = true;
}
}
const _errs489 = errors;
if(errors === _errs489){
if(data64 && typeof data64 == "object" && !Array.isArray(data64)){
let missing39;
if((((((data64.id === undefined) && (missing39 = "id")) || ((data64.op === undefined) && (missing39 = "op"))) || ((data64.needs === undefined) && (missing39 = "needs"))) || ((data64.with === undefined) && (missing39 = "with"))) || ((data64.undo === undefined) && (missing39 = "undo"))){
const err340 = {instancePath:instancePath+"/operations/" + i2,schemaPath:"#/properties/operations/items/anyOf/2/required",keyword:"required",params:{missingProperty: missing39},message:"must have required property '"+missing39+"'"};
if(vErrors === null){
vErrors = [err340];
}
else {
vErrors.push(err340);
}
errors++;
}
else {
const _errs491 = errors;
for(const key51 in data64){
if(!(((((key51 === "id") || (key51 === "op")) || (key51 === "needs")) || (key51 === "with")) || (key51 === "undo"))){
const err341 = {instancePath:instancePath+"/operations/" + i2,schemaPath:"#/properties/operations/items/anyOf/2/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key51},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err341];
}
else {
vErrors.push(err341);
}
errors++;
break;
}
}
if(_errs491 === errors){
if(data64.id !== undefined){
let data189 = data64.id;
const _errs492 = errors;
if(errors === _errs492){
if(typeof data189 === "string"){
if(data189.length < 1){
const err342 = {instancePath:instancePath+"/operations/" + i2+"/id",schemaPath:"#/properties/operations/items/anyOf/2/properties/id/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err342];
}
else {
vErrors.push(err342);
}
errors++;
}
}
else {
const err343 = {instancePath:instancePath+"/operations/" + i2+"/id",schemaPath:"#/properties/operations/items/anyOf/2/properties/id/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err343];
}
else {
vErrors.push(err343);
}
errors++;
}
}
var valid72 = _errs492 === errors;
}
else {
var valid72 = true;
}
if(valid72){
if(data64.op !== undefined){
let data190 = data64.op;
const _errs494 = errors;
if(typeof data190 !== "string"){
const err344 = {instancePath:instancePath+"/operations/" + i2+"/op",schemaPath:"#/properties/operations/items/anyOf/2/properties/op/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err344];
}
else {
vErrors.push(err344);
}
errors++;
}
if(!(data190 === "removeSource")){
const err345 = {instancePath:instancePath+"/operations/" + i2+"/op",schemaPath:"#/properties/operations/items/anyOf/2/properties/op/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[2].properties.op.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err345];
}
else {
vErrors.push(err345);
}
errors++;
}
var valid72 = _errs494 === errors;
}
else {
var valid72 = true;
}
if(valid72){
if(data64.needs !== undefined){
let data191 = data64.needs;
const _errs496 = errors;
if(errors === _errs496){
if(Array.isArray(data191)){
var valid73 = true;
const len14 = data191.length;
for(let i14=0; i14<len14; i14++){
const _errs498 = errors;
if(typeof data191[i14] !== "string"){
const err346 = {instancePath:instancePath+"/operations/" + i2+"/needs/" + i14,schemaPath:"#/properties/operations/items/anyOf/2/properties/needs/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err346];
}
else {
vErrors.push(err346);
}
errors++;
}
var valid73 = _errs498 === errors;
if(!valid73){
break;
}
}
}
else {
const err347 = {instancePath:instancePath+"/operations/" + i2+"/needs",schemaPath:"#/properties/operations/items/anyOf/2/properties/needs/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err347];
}
else {
vErrors.push(err347);
}
errors++;
}
}
var valid72 = _errs496 === errors;
}
else {
var valid72 = true;
}
if(valid72){
if(data64.with !== undefined){
let data193 = data64.with;
const _errs500 = errors;
if(errors === _errs500){
if(data193 && typeof data193 == "object" && !Array.isArray(data193)){
let missing40;
if(((data193.store === undefined) && (missing40 = "store")) || ((data193.key === undefined) && (missing40 = "key"))){
const err348 = {instancePath:instancePath+"/operations/" + i2+"/with",schemaPath:"#/properties/operations/items/anyOf/2/properties/with/required",keyword:"required",params:{missingProperty: missing40},message:"must have required property '"+missing40+"'"};
if(vErrors === null){
vErrors = [err348];
}
else {
vErrors.push(err348);
}
errors++;
}
else {
const _errs502 = errors;
for(const key52 in data193){
if(!((key52 === "store") || (key52 === "key"))){
const err349 = {instancePath:instancePath+"/operations/" + i2+"/with",schemaPath:"#/properties/operations/items/anyOf/2/properties/with/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key52},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err349];
}
else {
vErrors.push(err349);
}
errors++;
break;
}
}
if(_errs502 === errors){
if(data193.store !== undefined){
let data194 = data193.store;
const _errs503 = errors;
if(errors === _errs503){
if(typeof data194 === "string"){
if(data194.length < 1){
const err350 = {instancePath:instancePath+"/operations/" + i2+"/with/store",schemaPath:"#/properties/operations/items/anyOf/2/properties/with/properties/store/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err350];
}
else {
vErrors.push(err350);
}
errors++;
}
}
else {
const err351 = {instancePath:instancePath+"/operations/" + i2+"/with/store",schemaPath:"#/properties/operations/items/anyOf/2/properties/with/properties/store/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err351];
}
else {
vErrors.push(err351);
}
errors++;
}
}
var valid74 = _errs503 === errors;
}
else {
var valid74 = true;
}
if(valid74){
if(data193.key !== undefined){
let data195 = data193.key;
const _errs505 = errors;
if(errors === _errs505){
if(Array.isArray(data195)){
if(data195.length < 1){
const err352 = {instancePath:instancePath+"/operations/" + i2+"/with/key",schemaPath:"#/properties/operations/items/anyOf/2/properties/with/properties/key/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items"};
if(vErrors === null){
vErrors = [err352];
}
else {
vErrors.push(err352);
}
errors++;
}
else {
var valid75 = true;
const len15 = data195.length;
for(let i15=0; i15<len15; i15++){
const _errs507 = errors;
if(typeof data195[i15] !== "string"){
const err353 = {instancePath:instancePath+"/operations/" + i2+"/with/key/" + i15,schemaPath:"#/properties/operations/items/anyOf/2/properties/with/properties/key/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err353];
}
else {
vErrors.push(err353);
}
errors++;
}
var valid75 = _errs507 === errors;
if(!valid75){
break;
}
}
}
}
else {
const err354 = {instancePath:instancePath+"/operations/" + i2+"/with/key",schemaPath:"#/properties/operations/items/anyOf/2/properties/with/properties/key/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err354];
}
else {
vErrors.push(err354);
}
errors++;
}
}
var valid74 = _errs505 === errors;
}
else {
var valid74 = true;
}
}
}
}
}
else {
const err355 = {instancePath:instancePath+"/operations/" + i2+"/with",schemaPath:"#/properties/operations/items/anyOf/2/properties/with/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err355];
}
else {
vErrors.push(err355);
}
errors++;
}
}
var valid72 = _errs500 === errors;
}
else {
var valid72 = true;
}
if(valid72){
if(data64.undo !== undefined){
let data197 = data64.undo;
const _errs509 = errors;
if(errors === _errs509){
if(data197 && typeof data197 == "object" && !Array.isArray(data197)){
let missing41;
if((data197.op === undefined) && (missing41 = "op")){
const err356 = {instancePath:instancePath+"/operations/" + i2+"/undo",schemaPath:"#/properties/operations/items/anyOf/2/properties/undo/required",keyword:"required",params:{missingProperty: missing41},message:"must have required property '"+missing41+"'"};
if(vErrors === null){
vErrors = [err356];
}
else {
vErrors.push(err356);
}
errors++;
}
else {
const _errs511 = errors;
for(const key53 in data197){
if(!(key53 === "op")){
const err357 = {instancePath:instancePath+"/operations/" + i2+"/undo",schemaPath:"#/properties/operations/items/anyOf/2/properties/undo/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key53},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err357];
}
else {
vErrors.push(err357);
}
errors++;
break;
}
}
if(_errs511 === errors){
if(data197.op !== undefined){
let data198 = data197.op;
if(typeof data198 !== "string"){
const err358 = {instancePath:instancePath+"/operations/" + i2+"/undo/op",schemaPath:"#/properties/operations/items/anyOf/2/properties/undo/properties/op/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err358];
}
else {
vErrors.push(err358);
}
errors++;
}
if(!(data198 === "restoreSource")){
const err359 = {instancePath:instancePath+"/operations/" + i2+"/undo/op",schemaPath:"#/properties/operations/items/anyOf/2/properties/undo/properties/op/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[2].properties.undo.properties.op.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err359];
}
else {
vErrors.push(err359);
}
errors++;
}
}
}
}
}
else {
const err360 = {instancePath:instancePath+"/operations/" + i2+"/undo",schemaPath:"#/properties/operations/items/anyOf/2/properties/undo/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err360];
}
else {
vErrors.push(err360);
}
errors++;
}
}
var valid72 = _errs509 === errors;
}
else {
var valid72 = true;
}
}
}
}
}
}
}
}
else {
const err361 = {instancePath:instancePath+"/operations/" + i2,schemaPath:"#/properties/operations/items/anyOf/2/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err361];
}
else {
vErrors.push(err361);
}
errors++;
}
}
var _valid2 = _errs489 === errors;
valid26 = valid26 || _valid2;
if(_valid2){
if(props2 !== true){
props2 = true;
}
}
const _errs514 = errors;
if(errors === _errs514){
if(data64 && typeof data64 == "object" && !Array.isArray(data64)){
let missing42;
if((((((data64.id === undefined) && (missing42 = "id")) || ((data64.op === undefined) && (missing42 = "op"))) || ((data64.needs === undefined) && (missing42 = "needs"))) || ((data64.with === undefined) && (missing42 = "with"))) || ((data64.undo === undefined) && (missing42 = "undo"))){
const err362 = {instancePath:instancePath+"/operations/" + i2,schemaPath:"#/properties/operations/items/anyOf/3/required",keyword:"required",params:{missingProperty: missing42},message:"must have required property '"+missing42+"'"};
if(vErrors === null){
vErrors = [err362];
}
else {
vErrors.push(err362);
}
errors++;
}
else {
const _errs516 = errors;
for(const key54 in data64){
if(!(((((key54 === "id") || (key54 === "op")) || (key54 === "needs")) || (key54 === "with")) || (key54 === "undo"))){
const err363 = {instancePath:instancePath+"/operations/" + i2,schemaPath:"#/properties/operations/items/anyOf/3/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key54},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err363];
}
else {
vErrors.push(err363);
}
errors++;
break;
}
}
if(_errs516 === errors){
if(data64.id !== undefined){
let data199 = data64.id;
const _errs517 = errors;
if(errors === _errs517){
if(typeof data199 === "string"){
if(data199.length < 1){
const err364 = {instancePath:instancePath+"/operations/" + i2+"/id",schemaPath:"#/properties/operations/items/anyOf/3/properties/id/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err364];
}
else {
vErrors.push(err364);
}
errors++;
}
}
else {
const err365 = {instancePath:instancePath+"/operations/" + i2+"/id",schemaPath:"#/properties/operations/items/anyOf/3/properties/id/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err365];
}
else {
vErrors.push(err365);
}
errors++;
}
}
var valid77 = _errs517 === errors;
}
else {
var valid77 = true;
}
if(valid77){
if(data64.op !== undefined){
let data200 = data64.op;
const _errs519 = errors;
if(typeof data200 !== "string"){
const err366 = {instancePath:instancePath+"/operations/" + i2+"/op",schemaPath:"#/properties/operations/items/anyOf/3/properties/op/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err366];
}
else {
vErrors.push(err366);
}
errors++;
}
if(!(data200 === "runCommand")){
const err367 = {instancePath:instancePath+"/operations/" + i2+"/op",schemaPath:"#/properties/operations/items/anyOf/3/properties/op/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[3].properties.op.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err367];
}
else {
vErrors.push(err367);
}
errors++;
}
var valid77 = _errs519 === errors;
}
else {
var valid77 = true;
}
if(valid77){
if(data64.needs !== undefined){
let data201 = data64.needs;
const _errs521 = errors;
if(errors === _errs521){
if(Array.isArray(data201)){
var valid78 = true;
const len16 = data201.length;
for(let i16=0; i16<len16; i16++){
const _errs523 = errors;
if(typeof data201[i16] !== "string"){
const err368 = {instancePath:instancePath+"/operations/" + i2+"/needs/" + i16,schemaPath:"#/properties/operations/items/anyOf/3/properties/needs/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err368];
}
else {
vErrors.push(err368);
}
errors++;
}
var valid78 = _errs523 === errors;
if(!valid78){
break;
}
}
}
else {
const err369 = {instancePath:instancePath+"/operations/" + i2+"/needs",schemaPath:"#/properties/operations/items/anyOf/3/properties/needs/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err369];
}
else {
vErrors.push(err369);
}
errors++;
}
}
var valid77 = _errs521 === errors;
}
else {
var valid77 = true;
}
if(valid77){
if(data64.with !== undefined){
let data203 = data64.with;
const _errs525 = errors;
if(errors === _errs525){
if(data203 && typeof data203 == "object" && !Array.isArray(data203)){
let missing43;
if(((data203.run === undefined) && (missing43 = "run")) || ((data203.triggers === undefined) && (missing43 = "triggers"))){
const err370 = {instancePath:instancePath+"/operations/" + i2+"/with",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/required",keyword:"required",params:{missingProperty: missing43},message:"must have required property '"+missing43+"'"};
if(vErrors === null){
vErrors = [err370];
}
else {
vErrors.push(err370);
}
errors++;
}
else {
const _errs527 = errors;
for(const key55 in data203){
if(!(func1.call(schema31.properties.operations.items.anyOf[3].properties.with.properties, key55))){
const err371 = {instancePath:instancePath+"/operations/" + i2+"/with",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key55},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err371];
}
else {
vErrors.push(err371);
}
errors++;
break;
}
}
if(_errs527 === errors){
if(data203.run !== undefined){
let data204 = data203.run;
const _errs528 = errors;
if(errors === _errs528){
if(Array.isArray(data204)){
if(data204.length < 1){
const err372 = {instancePath:instancePath+"/operations/" + i2+"/with/run",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/run/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items"};
if(vErrors === null){
vErrors = [err372];
}
else {
vErrors.push(err372);
}
errors++;
}
else {
var valid80 = true;
const len17 = data204.length;
for(let i17=0; i17<len17; i17++){
const _errs530 = errors;
if(typeof data204[i17] !== "string"){
const err373 = {instancePath:instancePath+"/operations/" + i2+"/with/run/" + i17,schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/run/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err373];
}
else {
vErrors.push(err373);
}
errors++;
}
var valid80 = _errs530 === errors;
if(!valid80){
break;
}
}
}
}
else {
const err374 = {instancePath:instancePath+"/operations/" + i2+"/with/run",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/run/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err374];
}
else {
vErrors.push(err374);
}
errors++;
}
}
var valid79 = _errs528 === errors;
}
else {
var valid79 = true;
}
if(valid79){
if(data203.readOnly !== undefined){
const _errs532 = errors;
if(typeof data203.readOnly !== "boolean"){
const err375 = {instancePath:instancePath+"/operations/" + i2+"/with/readOnly",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/readOnly/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"};
if(vErrors === null){
vErrors = [err375];
}
else {
vErrors.push(err375);
}
errors++;
}
var valid79 = _errs532 === errors;
}
else {
var valid79 = true;
}
if(valid79){
if(data203.before !== undefined){
let data207 = data203.before;
const _errs534 = errors;
if(errors === _errs534){
if(Array.isArray(data207)){
var valid81 = true;
const len18 = data207.length;
for(let i18=0; i18<len18; i18++){
const _errs536 = errors;
if(typeof data207[i18] !== "string"){
const err376 = {instancePath:instancePath+"/operations/" + i2+"/with/before/" + i18,schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/before/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err376];
}
else {
vErrors.push(err376);
}
errors++;
}
var valid81 = _errs536 === errors;
if(!valid81){
break;
}
}
}
else {
const err377 = {instancePath:instancePath+"/operations/" + i2+"/with/before",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/before/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err377];
}
else {
vErrors.push(err377);
}
errors++;
}
}
var valid79 = _errs534 === errors;
}
else {
var valid79 = true;
}
if(valid79){
if(data203.timeout !== undefined){
let data209 = data203.timeout;
const _errs538 = errors;
if(errors === _errs538){
if((typeof data209 == "number") && (isFinite(data209))){
if(data209 <= 0 || isNaN(data209)){
const err378 = {instancePath:instancePath+"/operations/" + i2+"/with/timeout",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/timeout/exclusiveMinimum",keyword:"exclusiveMinimum",params:{comparison: ">", limit: 0},message:"must be > 0"};
if(vErrors === null){
vErrors = [err378];
}
else {
vErrors.push(err378);
}
errors++;
}
}
else {
const err379 = {instancePath:instancePath+"/operations/" + i2+"/with/timeout",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/timeout/type",keyword:"type",params:{type: "number"},message:"must be number"};
if(vErrors === null){
vErrors = [err379];
}
else {
vErrors.push(err379);
}
errors++;
}
}
var valid79 = _errs538 === errors;
}
else {
var valid79 = true;
}
if(valid79){
if(data203.env !== undefined){
let data210 = data203.env;
const _errs540 = errors;
if(errors === _errs540){
if(data210 && typeof data210 == "object" && !Array.isArray(data210)){
for(const key56 in data210){
const _errs542 = errors;
if(errors === _errs542){
if(typeof key56 === "string"){
if(!pattern5.test(key56)){
const err380 = {instancePath:instancePath+"/operations/" + i2+"/with/env",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/env/propertyNames/pattern",keyword:"pattern",params:{pattern: "^[^=\\u0000]+$"},message:"must match pattern \""+"^[^=\\u0000]+$"+"\"",propertyName:key56};
if(vErrors === null){
vErrors = [err380];
}
else {
vErrors.push(err380);
}
errors++;
}
}
else {
const err381 = {instancePath:instancePath+"/operations/" + i2+"/with/env",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/env/propertyNames/type",keyword:"type",params:{type: "string"},message:"must be string",propertyName:key56};
if(vErrors === null){
vErrors = [err381];
}
else {
vErrors.push(err381);
}
errors++;
}
}
var valid82 = _errs542 === errors;
if(!valid82){
const err382 = {instancePath:instancePath+"/operations/" + i2+"/with/env",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/env/propertyNames",keyword:"propertyNames",params:{propertyName: key56},message:"property name must be valid"};
if(vErrors === null){
vErrors = [err382];
}
else {
vErrors.push(err382);
}
errors++;
break;
}
}
if(valid82){
for(const key57 in data210){
const _errs545 = errors;
if(typeof data210[key57] !== "string"){
const err383 = {instancePath:instancePath+"/operations/" + i2+"/with/env/" + key57.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/env/additionalProperties/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err383];
}
else {
vErrors.push(err383);
}
errors++;
}
var valid83 = _errs545 === errors;
if(!valid83){
break;
}
}
}
}
else {
const err384 = {instancePath:instancePath+"/operations/" + i2+"/with/env",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/env/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err384];
}
else {
vErrors.push(err384);
}
errors++;
}
}
var valid79 = _errs540 === errors;
}
else {
var valid79 = true;
}
if(valid79){
if(data203.cwd !== undefined){
let data212 = data203.cwd;
const _errs547 = errors;
if(errors === _errs547){
if(typeof data212 === "string"){
if(data212.length < 1){
const err385 = {instancePath:instancePath+"/operations/" + i2+"/with/cwd",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/cwd/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err385];
}
else {
vErrors.push(err385);
}
errors++;
}
}
else {
const err386 = {instancePath:instancePath+"/operations/" + i2+"/with/cwd",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/cwd/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err386];
}
else {
vErrors.push(err386);
}
errors++;
}
}
var valid79 = _errs547 === errors;
}
else {
var valid79 = true;
}
if(valid79){
if(data203.description !== undefined){
const _errs549 = errors;
if(typeof data203.description !== "string"){
const err387 = {instancePath:instancePath+"/operations/" + i2+"/with/description",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/description/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err387];
}
else {
vErrors.push(err387);
}
errors++;
}
var valid79 = _errs549 === errors;
}
else {
var valid79 = true;
}
if(valid79){
if(data203.when !== undefined){
let data214 = data203.when;
const _errs551 = errors;
if(errors === _errs551){
if(typeof data214 === "string"){
if(data214.length < 1){
const err388 = {instancePath:instancePath+"/operations/" + i2+"/with/when",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/when/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err388];
}
else {
vErrors.push(err388);
}
errors++;
}
}
else {
const err389 = {instancePath:instancePath+"/operations/" + i2+"/with/when",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/when/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err389];
}
else {
vErrors.push(err389);
}
errors++;
}
}
var valid79 = _errs551 === errors;
}
else {
var valid79 = true;
}
if(valid79){
if(data203.triggers !== undefined){
let data215 = data203.triggers;
const _errs553 = errors;
if(errors === _errs553){
if(Array.isArray(data215)){
var valid84 = true;
const len19 = data215.length;
for(let i19=0; i19<len19; i19++){
const _errs555 = errors;
if(typeof data215[i19] !== "string"){
const err390 = {instancePath:instancePath+"/operations/" + i2+"/with/triggers/" + i19,schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/triggers/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err390];
}
else {
vErrors.push(err390);
}
errors++;
}
var valid84 = _errs555 === errors;
if(!valid84){
break;
}
}
}
else {
const err391 = {instancePath:instancePath+"/operations/" + i2+"/with/triggers",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/triggers/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err391];
}
else {
vErrors.push(err391);
}
errors++;
}
}
var valid79 = _errs553 === errors;
}
else {
var valid79 = true;
}
if(valid79){
if(data203.base !== undefined){
let data217 = data203.base;
const _errs557 = errors;
if(errors === _errs557){
if(typeof data217 === "string"){
if(data217.length < 1){
const err392 = {instancePath:instancePath+"/operations/" + i2+"/with/base",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/base/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters"};
if(vErrors === null){
vErrors = [err392];
}
else {
vErrors.push(err392);
}
errors++;
}
}
else {
const err393 = {instancePath:instancePath+"/operations/" + i2+"/with/base",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/properties/base/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err393];
}
else {
vErrors.push(err393);
}
errors++;
}
}
var valid79 = _errs557 === errors;
}
else {
var valid79 = true;
}
}
}
}
}
}
}
}
}
}
}
}
}
else {
const err394 = {instancePath:instancePath+"/operations/" + i2+"/with",schemaPath:"#/properties/operations/items/anyOf/3/properties/with/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err394];
}
else {
vErrors.push(err394);
}
errors++;
}
}
var valid77 = _errs525 === errors;
}
else {
var valid77 = true;
}
if(valid77){
if(data64.undo !== undefined){
let data218 = data64.undo;
const _errs559 = errors;
if(errors === _errs559){
if(data218 && typeof data218 == "object" && !Array.isArray(data218)){
let missing44;
if((data218.op === undefined) && (missing44 = "op")){
const err395 = {instancePath:instancePath+"/operations/" + i2+"/undo",schemaPath:"#/properties/operations/items/anyOf/3/properties/undo/required",keyword:"required",params:{missingProperty: missing44},message:"must have required property '"+missing44+"'"};
if(vErrors === null){
vErrors = [err395];
}
else {
vErrors.push(err395);
}
errors++;
}
else {
const _errs561 = errors;
for(const key58 in data218){
if(!((key58 === "op") || (key58 === "run"))){
const err396 = {instancePath:instancePath+"/operations/" + i2+"/undo",schemaPath:"#/properties/operations/items/anyOf/3/properties/undo/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key58},message:"must NOT have additional properties"};
if(vErrors === null){
vErrors = [err396];
}
else {
vErrors.push(err396);
}
errors++;
break;
}
}
if(_errs561 === errors){
if(data218.op !== undefined){
let data219 = data218.op;
const _errs562 = errors;
if(typeof data219 !== "string"){
const err397 = {instancePath:instancePath+"/operations/" + i2+"/undo/op",schemaPath:"#/properties/operations/items/anyOf/3/properties/undo/properties/op/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err397];
}
else {
vErrors.push(err397);
}
errors++;
}
if(!((data219 === "runCommand") || (data219 === "none"))){
const err398 = {instancePath:instancePath+"/operations/" + i2+"/undo/op",schemaPath:"#/properties/operations/items/anyOf/3/properties/undo/properties/op/enum",keyword:"enum",params:{allowedValues: schema31.properties.operations.items.anyOf[3].properties.undo.properties.op.enum},message:"must be equal to one of the allowed values"};
if(vErrors === null){
vErrors = [err398];
}
else {
vErrors.push(err398);
}
errors++;
}
var valid85 = _errs562 === errors;
}
else {
var valid85 = true;
}
if(valid85){
if(data218.run !== undefined){
let data220 = data218.run;
const _errs564 = errors;
if(errors === _errs564){
if(Array.isArray(data220)){
if(data220.length < 1){
const err399 = {instancePath:instancePath+"/operations/" + i2+"/undo/run",schemaPath:"#/properties/operations/items/anyOf/3/properties/undo/properties/run/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items"};
if(vErrors === null){
vErrors = [err399];
}
else {
vErrors.push(err399);
}
errors++;
}
else {
var valid86 = true;
const len20 = data220.length;
for(let i20=0; i20<len20; i20++){
const _errs566 = errors;
if(typeof data220[i20] !== "string"){
const err400 = {instancePath:instancePath+"/operations/" + i2+"/undo/run/" + i20,schemaPath:"#/properties/operations/items/anyOf/3/properties/undo/properties/run/items/type",keyword:"type",params:{type: "string"},message:"must be string"};
if(vErrors === null){
vErrors = [err400];
}
else {
vErrors.push(err400);
}
errors++;
}
var valid86 = _errs566 === errors;
if(!valid86){
break;
}
}
}
}
else {
const err401 = {instancePath:instancePath+"/operations/" + i2+"/undo/run",schemaPath:"#/properties/operations/items/anyOf/3/properties/undo/properties/run/type",keyword:"type",params:{type: "array"},message:"must be array"};
if(vErrors === null){
vErrors = [err401];
}
else {
vErrors.push(err401);
}
errors++;
}
}
var valid85 = _errs564 === errors;
}
else {
var valid85 = true;
}
}
}
}
}
else {
const err402 = {instancePath:instancePath+"/operations/" + i2+"/undo",schemaPath:"#/properties/operations/items/anyOf/3/properties/undo/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err402];
}
else {
vErrors.push(err402);
}
errors++;
}
}
var valid77 = _errs559 === errors;
}
else {
var valid77 = true;
}
}
}
}
}
}
}
}
else {
const err403 = {instancePath:instancePath+"/operations/" + i2,schemaPath:"#/properties/operations/items/anyOf/3/type",keyword:"type",params:{type: "object"},message:"must be object"};
if(vErrors === null){
vErrors = [err403];
}
else {
vErrors.push(err403);
}
errors++;
}
}
var _valid2 = _errs514 === errors;
valid26 = valid26 || _valid2;
if(_valid2){
if(props2 !== true){
props2 = true;
}
}
if(!valid26){
const err404 = {instancePath:instancePath+"/operations/" + i2,schemaPath:"#/properties/operations/items/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf"};
if(vErrors === null){
vErrors = [err404];
}
else {
vErrors.push(err404);
}
errors++;
validate20.errors = vErrors;
return false;
}
else {
errors = _errs172;
if(vErrors !== null){
if(_errs172){
vErrors.length = _errs172;
}
else {
vErrors = null;
}
}
}
var valid25 = _errs171 === errors;
if(!valid25){
break;
}
}
}
else {
validate20.errors = [{instancePath:instancePath+"/operations",schemaPath:"#/properties/operations/type",keyword:"type",params:{type: "array"},message:"must be array"}];
return false;
}
}
var valid0 = _errs169 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.digest !== undefined){
let data222 = data.digest;
const _errs568 = errors;
if(errors === _errs568){
if(typeof data222 === "string"){
if(!pattern6.test(data222)){
validate20.errors = [{instancePath:instancePath+"/digest",schemaPath:"#/properties/digest/pattern",keyword:"pattern",params:{pattern: "^sha256:[0-9a-f]{64}$"},message:"must match pattern \""+"^sha256:[0-9a-f]{64}$"+"\""}];
return false;
}
}
else {
validate20.errors = [{instancePath:instancePath+"/digest",schemaPath:"#/properties/digest/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid0 = _errs568 === errors;
}
else {
var valid0 = true;
}
}
}
}
}
}
}
}
}
}
}
}
}
else {
validate20.errors = [{instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
validate20.errors = vErrors;
return errors === 0;
}
validate20.evaluated = {"props":true,"dynamicProps":false,"dynamicItems":false};

